// Written by `longhouse types`. Change the server, not this file.
import { z } from 'zod'
import type * as api from './api.ts'

const $defs = {
  "Note": {
    "type": "object",
    "properties": {
      "text": {
        "type": "string",
        "minLength": 1,
        "maxLength": 200
      }
    },
    "required": [
      "text"
    ],
    "title": "Note"
  },
  "Problem": {
    "title": "Problem",
    "type": "object",
    "properties": {
      "type": {
        "type": "string"
      },
      "title": {
        "type": "string"
      },
      "status": {
        "type": "integer"
      },
      "detail": {
        "type": "string"
      },
      "errors": {
        "description": "Messages by field, when input was refused.",
        "type": "object",
        "additionalProperties": {
          "type": "array",
          "items": {
            "type": "string"
          }
        }
      }
    },
    "required": [
      "type",
      "title",
      "status",
      "detail"
    ],
    "description": "Problem details, as RFC 9457 defines them."
  }
}

function schema<Shape>(name: keyof typeof $defs): z.ZodType<Shape> {
  return z.fromJSONSchema({ $ref: `#/$defs/${name}`, $defs } as never) as z.ZodType<Shape>
}

export const Note = schema<api.Note>('Note')
export const Problem = schema<api.Problem>('Problem')
