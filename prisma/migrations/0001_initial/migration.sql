CREATE TABLE "users" (
  "id" UUID PRIMARY KEY,
  "email" TEXT NOT NULL CHECK ("email" = lower("email" COLLATE "C")),
  "name" TEXT NOT NULL,
  "password_hash" TEXT NOT NULL,
  "is_admin" BOOLEAN NOT NULL DEFAULT false,
  "session_version" INTEGER NOT NULL DEFAULT 1,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE UNIQUE INDEX "users_email_key" ON "users" ("email");

CREATE TABLE "projects" (
  "id" UUID PRIMARY KEY,
  "name" TEXT NOT NULL,
  "description" TEXT NOT NULL DEFAULT '',
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE TYPE "role" AS ENUM ('owner', 'editor', 'viewer');

CREATE TABLE "memberships" (
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "user_id" UUID NOT NULL REFERENCES "users" ON DELETE CASCADE ON UPDATE CASCADE,
  "role" "role" NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  PRIMARY KEY ("project_id", "user_id")
);
CREATE INDEX "memberships_user_id_idx" ON "memberships" ("user_id");

CREATE TABLE "posts" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "author_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
  "title" TEXT NOT NULL,
  "body" TEXT NOT NULL,
  "body_html" TEXT NOT NULL,
  "excerpt" TEXT NOT NULL,
  "attachments" JSONB NOT NULL DEFAULT '[]',
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "edited_at" TIMESTAMPTZ(3)
);
CREATE INDEX "posts_project_id_created_at_id_idx" ON "posts" ("project_id", "created_at", "id");
CREATE INDEX "posts_author_id_idx" ON "posts" ("author_id");

CREATE TABLE "todo_lists" (
  "id" UUID PRIMARY KEY,
  "project_id" UUID NOT NULL REFERENCES "projects" ON DELETE CASCADE ON UPDATE CASCADE,
  "name" TEXT NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "todo_lists_project_id_idx" ON "todo_lists" ("project_id");

CREATE TABLE "todos" (
  "id" UUID PRIMARY KEY,
  "list_id" UUID NOT NULL REFERENCES "todo_lists" ON DELETE CASCADE ON UPDATE CASCADE,
  "title" TEXT NOT NULL,
  "due_on" DATE,
  "completed_at" TIMESTAMPTZ(3),
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "todos_list_id_idx" ON "todos" ("list_id");

CREATE TABLE "store_entries" (
  "key" TEXT COLLATE "C" PRIMARY KEY,
  "value" BYTEA NOT NULL,
  "expires_at" TIMESTAMPTZ(3)
);
CREATE INDEX "store_entries_expires_at_idx" ON "store_entries" ("expires_at");
