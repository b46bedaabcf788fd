CREATE TYPE "theme" AS ENUM ('system', 'light', 'dark');

-- Ignores case and accents at first, and puts 9 before 10.
CREATE COLLATION "natural" (provider = icu, locale = 'und-u-kn');

CREATE TABLE "users" (
  "id" UUID PRIMARY KEY,
  "email" TEXT NOT NULL CHECK ("email" = lower("email" COLLATE "C")),
  "name" TEXT COLLATE "natural" NOT NULL,
  "password_hash" TEXT,
  "is_admin" BOOLEAN NOT NULL DEFAULT false,
  "access_version" INTEGER NOT NULL DEFAULT 1,
  "verified_at" TIMESTAMPTZ(3),
  "deactivated_at" TIMESTAMPTZ(3),
  "avatar" JSONB,
  "time_zone" TEXT,
  "browser_time_zone" TEXT,
  "feed_token_hash" TEXT,
  "theme" "theme" NOT NULL DEFAULT 'system',
  "wants_mail" BOOLEAN NOT NULL DEFAULT true,
  "unsubscribe_token" UUID NOT NULL DEFAULT gen_random_uuid(),
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE UNIQUE INDEX "users_email_key" ON "users" ("email");
CREATE UNIQUE INDEX "users_unsubscribe_token_key" ON "users" ("unsubscribe_token");
CREATE UNIQUE INDEX "users_feed_token_hash_key" ON "users" ("feed_token_hash");
CREATE INDEX "users_name_id_idx" ON "users" ("name", "id");

CREATE TABLE "devices" (
  "id" UUID PRIMARY KEY,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "access_version" INTEGER NOT NULL,
  "name" TEXT NOT NULL,
  "address" TEXT NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "seen_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "devices_user_id_idx" ON "devices" ("user_id");

CREATE TYPE "token_scope" AS ENUM ('read', 'write');

CREATE TABLE "api_tokens" (
  "id" UUID PRIMARY KEY,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "access_version" INTEGER NOT NULL,
  "token_hash" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "scope" "token_scope" NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "used_at" TIMESTAMPTZ(3),
  "expires_at" TIMESTAMPTZ(3)
);
CREATE UNIQUE INDEX "api_tokens_token_hash_key" ON "api_tokens" ("token_hash");
CREATE INDEX "api_tokens_user_id_idx" ON "api_tokens" ("user_id");

CREATE TABLE "authenticators" (
  "user_id" UUID PRIMARY KEY REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "totp_secret" TEXT NOT NULL,
  "last_step" INTEGER NOT NULL DEFAULT 0,
  "enabled_at" TIMESTAMPTZ(3)
);

CREATE TABLE "recovery_codes" (
  "user_id" UUID NOT NULL REFERENCES "authenticators" ON DELETE CASCADE ON UPDATE CASCADE,
  "code_hash" TEXT NOT NULL,
  PRIMARY KEY ("user_id", "code_hash")
);

CREATE TABLE "passkeys" (
  "id" UUID PRIMARY KEY,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "credential_id" TEXT NOT NULL,
  "public_key" BYTEA NOT NULL,
  "counter" BIGINT NOT NULL,
  "name" TEXT NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "used_at" TIMESTAMPTZ(3)
);
CREATE UNIQUE INDEX "passkeys_credential_id_key" ON "passkeys" ("credential_id");
CREATE INDEX "passkeys_user_id_idx" ON "passkeys" ("user_id");

CREATE TABLE "sso_identities" (
  "issuer" TEXT NOT NULL,
  "subject" TEXT NOT NULL,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  PRIMARY KEY ("issuer", "subject")
);
CREATE UNIQUE INDEX "sso_identities_user_id_issuer_key" ON "sso_identities" ("user_id", "issuer");

CREATE TABLE "audit_events" (
  "id" UUID PRIMARY KEY,
  "action" TEXT NOT NULL,
  "actor_id" UUID REFERENCES "users" ON DELETE SET NULL ON UPDATE CASCADE,
  "subject_id" UUID REFERENCES "users" ON DELETE SET NULL ON UPDATE CASCADE,
  "detail" TEXT NOT NULL,
  "address" TEXT NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "audit_events_created_at_id_idx" ON "audit_events" ("created_at", "id");
CREATE INDEX "audit_events_actor_id_idx" ON "audit_events" ("actor_id");
CREATE INDEX "audit_events_subject_id_idx" ON "audit_events" ("subject_id");

CREATE TABLE "projects" (
  "id" UUID PRIMARY KEY,
  "name" TEXT NOT NULL,
  "description" TEXT NOT NULL DEFAULT '',
  "chat_sequence" INTEGER NOT NULL DEFAULT 0,
  "deleted_at" TIMESTAMPTZ(3),
  "former_members" JSONB,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE TYPE "role" AS ENUM ('owner', 'editor', 'viewer');
CREATE TYPE "notify_level" AS ENUM ('everything', 'mentions', 'nothing');

CREATE TABLE "memberships" (
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "role" "role" NOT NULL,
  "notify" "notify_level" NOT NULL DEFAULT 'everything',
  "chat_read_to" INTEGER NOT NULL DEFAULT 0,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  PRIMARY KEY ("project_id", "user_id")
);
CREATE INDEX "memberships_user_id_idx" ON "memberships" ("user_id");

CREATE TABLE "invitations" (
  "id" UUID PRIMARY KEY,
  "email" TEXT NOT NULL CHECK ("email" = lower("email" COLLATE "C")),
  "inviter_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "is_admin" BOOLEAN NOT NULL,
  "project_id" UUID REFERENCES "projects" ON DELETE SET NULL ON UPDATE CASCADE,
  "role" "role" NOT NULL,
  "expires_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE UNIQUE INDEX "invitations_email_key" ON "invitations" ("email");

CREATE TYPE "link_purpose" AS ENUM ('invitation', 'reset', 'address');

CREATE TABLE "links" (
  "token_hash" TEXT PRIMARY KEY,
  "purpose" "link_purpose" NOT NULL,
  "email" TEXT NOT NULL,
  "user_id" UUID REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "invitation_id" UUID REFERENCES "invitations" ON DELETE CASCADE ON UPDATE CASCADE,
  "copier_id" UUID REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "expires_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE INDEX "links_user_id_idx" ON "links" ("user_id");
CREATE INDEX "links_invitation_id_idx" ON "links" ("invitation_id");

CREATE TYPE "trash_kind" AS ENUM ('post', 'draft', 'todo', 'list', 'file', 'folder');

CREATE TABLE "trash_items" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "deleter_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
  "kind" "trash_kind" NOT NULL,
  "name" TEXT NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "trash_items_project_id_created_at_idx" ON "trash_items" ("project_id", "created_at");

CREATE TABLE "posts" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "author_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
  "title" TEXT NOT NULL,
  "slug" TEXT NOT NULL,
  "body" TEXT NOT NULL,
  "body_html" TEXT NOT NULL,
  "excerpt" TEXT NOT NULL,
  "attachments" JSONB NOT NULL DEFAULT '[]',
  "cover" JSONB,
  "version" INTEGER NOT NULL DEFAULT 1,
  "comment_count" INTEGER NOT NULL DEFAULT 0,
  "editor_id" UUID REFERENCES "users" ON DELETE SET NULL ON UPDATE CASCADE,
  "published_at" TIMESTAMPTZ(3),
  "pinned_at" TIMESTAMPTZ(3),
  "edited_at" TIMESTAMPTZ(3),
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "trash_id" UUID REFERENCES "trash_items" ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "posts_project_id_published_at_id_idx" ON "posts" ("project_id", "published_at", "id");
CREATE INDEX "posts_project_id_pinned_at_idx" ON "posts" ("project_id", "pinned_at");
CREATE INDEX "posts_author_id_idx" ON "posts" ("author_id");
CREATE INDEX "posts_trash_id_idx" ON "posts" ("trash_id");

CREATE TABLE "post_slugs" (
  "project_id" UUID NOT NULL,
  "slug" TEXT COLLATE "C" NOT NULL,
  "post_id" UUID NOT NULL REFERENCES "posts" ON DELETE CASCADE ON UPDATE CASCADE,
  PRIMARY KEY ("project_id", "slug")
);
CREATE INDEX "post_slugs_post_id_idx" ON "post_slugs" ("post_id");

CREATE TABLE "tags" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "name" TEXT NOT NULL
);
CREATE UNIQUE INDEX "tags_project_id_name_key" ON "tags" ("project_id", "name");

CREATE TABLE "post_tags" (
  "post_id" UUID NOT NULL REFERENCES "posts" ON DELETE CASCADE ON UPDATE CASCADE,
  "tag_id" UUID NOT NULL REFERENCES "tags" ON DELETE CASCADE ON UPDATE CASCADE,
  PRIMARY KEY ("post_id", "tag_id")
);
CREATE INDEX "post_tags_tag_id_idx" ON "post_tags" ("tag_id");

CREATE TABLE "folders" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "parent_id" UUID REFERENCES "folders" ON DELETE SET NULL ON UPDATE CASCADE,
  "name" TEXT NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "trash_id" UUID REFERENCES "trash_items" ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "folders_project_id_idx" ON "folders" ("project_id");
CREATE INDEX "folders_parent_id_idx" ON "folders" ("parent_id");
CREATE INDEX "folders_trash_id_idx" ON "folders" ("trash_id");

CREATE TABLE "files" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "folder_id" UUID REFERENCES "folders" ON DELETE SET NULL ON UPDATE CASCADE,
  "uploader_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
  "name" TEXT COLLATE "natural" NOT NULL,
  "content" JSONB NOT NULL,
  "thumbnail" JSONB,
  "is_thumbnail_pending" BOOLEAN NOT NULL DEFAULT false,
  "uploaded_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "trash_id" UUID REFERENCES "trash_items" ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "files_project_id_folder_id_name_id_idx" ON "files" ("project_id", "folder_id", "name", "id");
CREATE INDEX "files_folder_id_idx" ON "files" ("folder_id");
CREATE INDEX "files_trash_id_idx" ON "files" ("trash_id");

CREATE TABLE "shares" (
  "id" UUID PRIMARY KEY,
  "file_id" UUID NOT NULL REFERENCES "files" ON DELETE CASCADE ON UPDATE CASCADE,
  "project_id" UUID NOT NULL,
  "creator_id" UUID NOT NULL,
  "expires_at" TIMESTAMPTZ(3) NOT NULL,
  FOREIGN KEY ("project_id", "creator_id") REFERENCES "memberships" ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "shares_file_id_idx" ON "shares" ("file_id");

CREATE TABLE "todo_lists" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "name" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "todo_count" INTEGER NOT NULL DEFAULT 0,
  "done_count" INTEGER NOT NULL DEFAULT 0,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "trash_id" UUID REFERENCES "trash_items" ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "todo_lists_project_id_idx" ON "todo_lists" ("project_id");
CREATE INDEX "todo_lists_trash_id_idx" ON "todo_lists" ("trash_id");

CREATE TABLE "todos" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "list_id" UUID NOT NULL REFERENCES "todo_lists" ON DELETE CASCADE ON UPDATE CASCADE,
  "parent_id" UUID REFERENCES "todos" ON DELETE SET NULL ON UPDATE CASCADE,
  "position" TEXT COLLATE "C" NOT NULL,
  "title" TEXT NOT NULL,
  "notes" TEXT NOT NULL DEFAULT '',
  "due_on" DATE,
  "repeat" TEXT,
  "repeat_from" DATE,
  "previous_id" UUID,
  "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
  "assignee_ids" UUID[] DEFAULT ARRAY[]::UUID[],
  "attachments" JSONB NOT NULL DEFAULT '[]',
  "todo_count" INTEGER NOT NULL DEFAULT 0,
  "done_count" INTEGER NOT NULL DEFAULT 0,
  "comment_count" INTEGER NOT NULL DEFAULT 0,
  "version" INTEGER NOT NULL DEFAULT 1,
  "import_key" TEXT,
  "completed_at" TIMESTAMPTZ(3),
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "trash_id" UUID REFERENCES "trash_items" ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "todos_project_id_id_idx" ON "todos" ("project_id", "id");
CREATE INDEX "todos_list_id_position_idx" ON "todos" ("list_id", "position");
CREATE INDEX "todos_order_idx" ON "todos" ("list_id", ("completed_at" IS NOT NULL), "position", "id") WHERE "trash_id" IS NULL;
CREATE INDEX "todos_subtasks_idx" ON "todos" ("parent_id", "position") WHERE "parent_id" IS NOT NULL;
CREATE INDEX "todos_soonest_idx" ON "todos" ("project_id", "due_on", "id") WHERE "completed_at" IS NULL AND "trash_id" IS NULL;
CREATE INDEX "todos_assigned_idx" ON "todos" USING GIN ("assignee_ids") WHERE "assignee_ids" <> '{}' AND "completed_at" IS NULL;
CREATE INDEX "todos_reminders_idx" ON "todos" ("due_on") WHERE "assignee_ids" <> '{}' AND "completed_at" IS NULL;
CREATE INDEX "todos_imported_idx" ON "todos" ("import_key") WHERE "import_key" IS NOT NULL;
CREATE INDEX "todos_successor_idx" ON "todos" ("previous_id") WHERE "previous_id" IS NOT NULL;
CREATE INDEX "todos_trashed_idx" ON "todos" ("trash_id") WHERE "trash_id" IS NOT NULL;

CREATE TABLE "comments" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL,
  "post_id" UUID REFERENCES "posts" ON DELETE CASCADE ON UPDATE CASCADE,
  "todo_id" UUID REFERENCES "todos" ON DELETE CASCADE ON UPDATE CASCADE,
  "author_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
  "body" TEXT NOT NULL,
  "body_html" TEXT NOT NULL,
  "edited_at" TIMESTAMPTZ(3),
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CHECK (num_nonnulls("post_id", "todo_id") = 1)
);
CREATE INDEX "comments_post_id_idx" ON "comments" ("post_id");
CREATE INDEX "comments_todo_id_idx" ON "comments" ("todo_id");
CREATE INDEX "comments_project_id_created_at_idx" ON "comments" ("project_id", "created_at");

CREATE TYPE "import_status" AS ENUM ('previewed', 'running', 'done', 'failed');

CREATE TABLE "imports" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "name" TEXT NOT NULL,
  "file" JSONB,
  "options" JSONB NOT NULL,
  "preview" JSONB NOT NULL,
  "status" "import_status" NOT NULL DEFAULT 'previewed',
  "progress" INTEGER NOT NULL DEFAULT 0,
  "report" JSONB,
  "failure" TEXT,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "imports_project_id_user_id_idx" ON "imports" ("project_id", "user_id");

CREATE TABLE "messages" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "author_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
  "client_id" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "revision" INTEGER NOT NULL,
  "body" TEXT NOT NULL,
  "body_html" TEXT NOT NULL,
  "attachments" JSONB NOT NULL DEFAULT '[]',
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "edited_at" TIMESTAMPTZ(3),
  "deleted_at" TIMESTAMPTZ(3)
);
CREATE UNIQUE INDEX "messages_project_id_author_id_client_id_key" ON "messages" ("project_id", "author_id", "client_id");
CREATE UNIQUE INDEX "messages_project_id_position_key" ON "messages" ("project_id", "position");
CREATE INDEX "messages_project_id_revision_idx" ON "messages" ("project_id", "revision");

CREATE TABLE "reactions" (
  "message_id" UUID NOT NULL REFERENCES "messages" ON DELETE CASCADE ON UPDATE CASCADE,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "emoji" TEXT NOT NULL,
  PRIMARY KEY ("message_id", "user_id", "emoji")
);

CREATE TABLE "presences" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "seen_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE INDEX "presences_project_id_idx" ON "presences" ("project_id");

CREATE TYPE "notice_kind" AS ENUM ('mention', 'assignment', 'comment', 'reminder');

CREATE TABLE "notices" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL,
  "user_id" UUID NOT NULL,
  "actor_id" UUID REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
  "kind" "notice_kind" NOT NULL,
  "due_on" DATE,
  "post_id" UUID REFERENCES "posts" ON DELETE CASCADE ON UPDATE CASCADE,
  "comment_id" UUID REFERENCES "comments" ON DELETE CASCADE ON UPDATE CASCADE,
  "todo_id" UUID REFERENCES "todos" ON DELETE CASCADE ON UPDATE CASCADE,
  "message_id" UUID REFERENCES "messages" ON DELETE CASCADE ON UPDATE CASCADE,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "read_at" TIMESTAMPTZ(3),
  "mailed_at" TIMESTAMPTZ(3),
  FOREIGN KEY ("project_id", "user_id") REFERENCES "memberships" ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "notices_user_id_created_at_id_idx" ON "notices" ("user_id", "created_at", "id");
CREATE INDEX "notices_user_id_read_at_idx" ON "notices" ("user_id", "read_at");
CREATE INDEX "notices_created_at_idx" ON "notices" ("created_at");
CREATE INDEX "notices_post_id_idx" ON "notices" ("post_id");
CREATE INDEX "notices_comment_id_idx" ON "notices" ("comment_id");
CREATE UNIQUE INDEX "notices_todo_id_user_id_due_on_key" ON "notices" ("todo_id", "user_id", "due_on");
CREATE INDEX "notices_message_id_idx" ON "notices" ("message_id");

CREATE TYPE "verb" AS ENUM ('posted', 'commented', 'added', 'completed', 'uploaded');

CREATE TABLE "activities" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "actor_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
  "verb" "verb" NOT NULL,
  "post_id" UUID REFERENCES "posts" ON DELETE CASCADE ON UPDATE CASCADE,
  "comment_id" UUID REFERENCES "comments" ON DELETE CASCADE ON UPDATE CASCADE,
  "todo_id" UUID REFERENCES "todos" ON DELETE CASCADE ON UPDATE CASCADE,
  "file_id" UUID REFERENCES "files" ON DELETE CASCADE ON UPDATE CASCADE,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "activities_project_id_created_at_id_idx" ON "activities" ("project_id", "created_at", "id");
CREATE INDEX "activities_post_id_idx" ON "activities" ("post_id");
CREATE INDEX "activities_comment_id_idx" ON "activities" ("comment_id");
CREATE INDEX "activities_todo_id_idx" ON "activities" ("todo_id");
CREATE INDEX "activities_file_id_idx" ON "activities" ("file_id");

CREATE TABLE "installation" (
  "id" BOOLEAN PRIMARY KEY DEFAULT true CHECK ("id"),
  "secret_fingerprint" TEXT NOT NULL
);

CREATE TABLE "store_entries" (
  "key" TEXT COLLATE "C" PRIMARY KEY,
  "value" BYTEA NOT NULL,
  "expires_at" TIMESTAMPTZ(3)
);
CREATE INDEX "store_entries_expires_at_idx" ON "store_entries" ("expires_at");

CREATE TABLE "stored_files" (
  "key" TEXT PRIMARY KEY,
  "backend" TEXT NOT NULL,
  "uses" INTEGER NOT NULL DEFAULT 0,
  "keep_until" TIMESTAMPTZ(3) NOT NULL,
  "is_doomed" BOOLEAN NOT NULL DEFAULT false
);
CREATE INDEX "stored_files_unused_idx" ON "stored_files" ("keep_until") WHERE "uses" = 0;

CREATE FUNCTION count_file_uses() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  change record;
BEGIN
  FOR change IN
    SELECT file #>> '{}' AS key, sum(sign) AS difference
    FROM (VALUES (to_jsonb(NEW), 1), (to_jsonb(OLD), -1)) AS version (content, sign),
      unnest(TG_ARGV) AS name,
      jsonb_path_query(content -> name, 'lax $.key') AS file
    GROUP BY 1 HAVING sum(sign) <> 0 ORDER BY 1
  LOOP
    UPDATE stored_files SET uses = uses + change.difference, keep_until = now() - interval '1 second'
    WHERE key = change.key AND NOT is_doomed;
    IF NOT FOUND AND change.difference > 0 THEN
      RAISE EXCEPTION 'The file % is not in storage', change.key;
    END IF;
  END LOOP;
  RETURN NULL;
END
$$;

CREATE TRIGGER "count_file_uses"
AFTER INSERT OR DELETE OR UPDATE OF "attachments", "cover" ON "posts"
FOR EACH ROW EXECUTE FUNCTION count_file_uses('attachments', 'cover');

CREATE TRIGGER "count_file_uses"
AFTER INSERT OR DELETE OR UPDATE OF "content", "thumbnail" ON "files"
FOR EACH ROW EXECUTE FUNCTION count_file_uses('content', 'thumbnail');

CREATE TRIGGER "count_file_uses"
AFTER INSERT OR DELETE OR UPDATE OF "attachments" ON "messages"
FOR EACH ROW EXECUTE FUNCTION count_file_uses('attachments');

CREATE TRIGGER "count_file_uses"
AFTER INSERT OR DELETE OR UPDATE OF "avatar" ON "users"
FOR EACH ROW EXECUTE FUNCTION count_file_uses('avatar');

CREATE TRIGGER "count_file_uses"
AFTER INSERT OR DELETE OR UPDATE OF "attachments" ON "todos"
FOR EACH ROW EXECUTE FUNCTION count_file_uses('attachments');

CREATE TRIGGER "count_file_uses"
AFTER INSERT OR DELETE OR UPDATE OF "file" ON "imports"
FOR EACH ROW EXECUTE FUNCTION count_file_uses('file');

-- Counts

CREATE FUNCTION count_comments() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  change integer := CASE TG_OP WHEN 'INSERT' THEN 1 ELSE -1 END;
  comment comments := coalesce(NEW, OLD);
BEGIN
  IF comment.post_id IS NOT NULL THEN
    UPDATE posts SET comment_count = comment_count + change WHERE id = comment.post_id;
  ELSE
    UPDATE todos SET comment_count = comment_count + change WHERE id = comment.todo_id;
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER "count_comments" AFTER INSERT OR DELETE ON "comments"
FOR EACH ROW EXECUTE FUNCTION count_comments();

-- Once a statement, so that an import changes its list once a batch.
CREATE FUNCTION count_todos() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  added text := 'SELECT list_id, parent_id, completed_at, 1 AS sign FROM after WHERE trash_id IS NULL';
  removed text := 'SELECT list_id, parent_id, completed_at, -1 AS sign FROM before WHERE trash_id IS NULL';
  change record;
BEGIN
  FOR change IN EXECUTE format(
    'SELECT * FROM (
       SELECT coalesce(parent_id, list_id) AS id, parent_id IS NULL AS is_list,
         sum(sign) AS total, sum(sign * (completed_at IS NOT NULL)::int) AS done
       FROM (%s) AS versions GROUP BY 1, 2
     ) AS sums WHERE total <> 0 OR done <> 0 ORDER BY id',
    CASE TG_OP WHEN 'INSERT' THEN added WHEN 'DELETE' THEN removed ELSE added || ' UNION ALL ' || removed END
  ) LOOP
    IF change.is_list THEN
      UPDATE todo_lists SET todo_count = todo_count + change.total, done_count = done_count + change.done WHERE id = change.id;
    ELSE
      UPDATE todos SET todo_count = todo_count + change.total, done_count = done_count + change.done WHERE id = change.id;
    END IF;
  END LOOP;
  RETURN NULL;
END
$$;

CREATE TRIGGER "count_added" AFTER INSERT ON "todos" REFERENCING NEW TABLE AS after
FOR EACH STATEMENT EXECUTE FUNCTION count_todos();
CREATE TRIGGER "count_changed" AFTER UPDATE ON "todos" REFERENCING OLD TABLE AS before NEW TABLE AS after
FOR EACH STATEMENT EXECUTE FUNCTION count_todos();
CREATE TRIGGER "count_removed" AFTER DELETE ON "todos" REFERENCING OLD TABLE AS before
FOR EACH STATEMENT EXECUTE FUNCTION count_todos();

-- Search. It needs no extension, and does not depend on the database's locale.

CREATE TABLE "search_entries" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL,
  "kind" TEXT NOT NULL,
  "subject_id" UUID,
  "words" TSVECTOR NOT NULL
);
CREATE INDEX "search_entries_project_id_id_idx" ON "search_entries" ("project_id", "id");
CREATE INDEX "search_entries_kind_idx" ON "search_entries" ("kind");
CREATE INDEX "search_entries_words_idx" ON "search_entries" USING GIN ("words") WITH (gin_pending_list_limit = 1024);

-- Without case or accents.
CREATE FUNCTION search_fold(source text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN octet_length(source) = length(source) THEN lower(source COLLATE "C") COLLATE "default" ELSE
  normalize(translate(replace(replace(replace(
    regexp_replace(lower(normalize(source, NFKD) COLLATE "natural"), '[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]', '', 'g'),
    'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'øłđıς', 'oldiσ'), NFC) COLLATE "default"
END;

-- Chinese, Japanese and Korean do not space their words. Each character is indexed with the one
-- after it, which finds words of any length: one character is the beginning of a pair.
CREATE FUNCTION search_words(source text) RETURNS tsvector LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  unspaced constant text := '\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af\U00020000-\U0003ffff';
  plain text;
BEGIN
  -- Most text is ASCII, which needs none of the slow part.
  IF octet_length(source) = length(source) THEN
    RETURN to_tsvector('simple', left(regexp_replace(lower(source COLLATE "C"), '[^a-z0-9]+', ' ', 'g'), 240000));
  END IF;
  plain := regexp_replace(search_fold(source) COLLATE "natural", '[^[:alnum:]]+', ' ', 'g');
  IF plain ~ format('[%s]', unspaced) THEN
    -- The text again, less the first character of each run, gives the pairs in between.
    plain := plain || ' ' || regexp_replace(plain, format('(^|[^%1$s]+)[%1$s]', unspaced), ' ', 'g');
    plain := regexp_replace(plain, format('[%s]{1,2}', unspaced), ' \& ', 'g');
  END IF;
  -- A tsvector holds one megabyte.
  RETURN to_tsvector('simple', left(plain, 240000));
END
$$;

-- Only letters and digits reach it, so no query is a syntax error. A suffix of ':*' matches beginnings.
CREATE FUNCTION search_query(source text, suffix text) RETURNS tsquery LANGUAGE sql STABLE PARALLEL SAFE
RETURN (SELECT string_agg(quote_literal(lexeme) || suffix, ' & ')::tsquery FROM unnest(search_words(source)));

CREATE FUNCTION index_for_search() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  record jsonb := to_jsonb(NEW);
  kind text := TG_ARGV[0];
BEGIN
  IF TG_OP <> 'INSERT' THEN
    DELETE FROM search_entries WHERE id = OLD.id;
  END IF;
  IF TG_OP <> 'DELETE' AND coalesce(record ->> 'trash_id', record ->> 'deleted_at') IS NULL
    AND (kind <> 'post' OR record ->> 'published_at' IS NOT NULL)
  THEN
    INSERT INTO search_entries (id, project_id, kind, subject_id, words) VALUES (
      NEW.id, NEW.project_id, kind, coalesce(record ->> 'post_id', record ->> 'todo_id')::uuid,
      setweight(search_words(coalesce(record ->> 'title', record ->> 'name', '')), 'A')
        || search_words(concat_ws(' ', record ->> 'body', record ->> 'notes', record ->> 'tags'))
    );
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER "index_for_search" AFTER INSERT OR DELETE OR UPDATE OF "title", "body", "published_at", "trash_id" ON "posts"
FOR EACH ROW EXECUTE FUNCTION index_for_search('post');
CREATE TRIGGER "index_for_search" AFTER INSERT OR DELETE OR UPDATE OF "body" ON "comments"
FOR EACH ROW EXECUTE FUNCTION index_for_search('comment');
CREATE TRIGGER "index_for_search" AFTER INSERT OR DELETE OR UPDATE OF "title", "notes", "tags", "trash_id" ON "todos"
FOR EACH ROW EXECUTE FUNCTION index_for_search('todo');
CREATE TRIGGER "index_for_search" AFTER INSERT OR DELETE OR UPDATE OF "name", "trash_id" ON "files"
FOR EACH ROW EXECUTE FUNCTION index_for_search('file');
CREATE TRIGGER "index_for_search" AFTER INSERT OR DELETE OR UPDATE OF "body", "deleted_at" ON "messages"
FOR EACH ROW EXECUTE FUNCTION index_for_search('message');
