import { fieldError, KeysteadError } from "@/lib/core/errors";
import { serveTasks } from "@/lib/core/workers/serve-tasks";
import { readCertificates } from "@/lib/formats/files/read-objects";
import { bytesOf } from "@/lib/formats/files/upload-bytes";
import { readRegistry, type VerifiedRegistry } from "@/lib/formats/integrity/registry";

export interface UploadedRegistry extends Omit<VerifiedRegistry, "states"> {
  content: Buffer;
  certificateDer: Buffer;
  files: number;
}

function atField<Result>(field: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof KeysteadError ? fieldError(field, error.message, error.code) : error;
  }
}

function verifyUpload(registry: string, certificate: string): UploadedRegistry {
  const [signer] = atField("certificate", () => readCertificates(bytesOf(certificate)));
  const content = bytesOf(registry);
  const { states, ...head } = atField("registry", () => readRegistry(content, signer.spki));
  return { ...head, content, certificateDer: signer.der, files: states.size };
}

/** The portal's work on uploads. */
export const tasks = { verifyUpload };

export default serveTasks(tasks);
