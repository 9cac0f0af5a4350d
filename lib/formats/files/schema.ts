import { z } from "zod";
import { limits } from "../limits";

const MAX_UPLOAD_LENGTH = Math.ceil(limits["bytes in a file"] / 3) * 4;

/** Room for one file at the limit, and the fields around it. */
export const UPLOAD_BODY_BYTES = MAX_UPLOAD_LENGTH + 1024 * 1024;

export const uploadSchema = z
  .string()
  .min(1, "Choose a file that is not empty.")
  .max(MAX_UPLOAD_LENGTH, "A file can have at most 16 MiB.")
  .describe("PEM text as it is, or any file in base64. The content decides the format");

export const passwordSchema = z.string().max(1024, "Use at most 1024 characters.");
