import { z } from "zod";
import { passwordSchema, uploadSchema } from "@/lib/formats/files/schema";

export const storeUploadSchema = z.object({
  file: uploadSchema,
  password: passwordSchema.optional(),
  keyPasswords: z
    .record(z.string(), passwordSchema)
    .optional()
    .describe("By alias, for keys whose password is not the store's"),
});
export type StoreUpload = z.output<typeof storeUploadSchema>;
