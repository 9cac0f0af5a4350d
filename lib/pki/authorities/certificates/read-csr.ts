import { fieldError } from "@/lib/core/errors";
import { readRequestFile } from "@/lib/formats/files/read-objects";
import { bytesOf } from "@/lib/formats/files/upload-bytes";
import { checkSignature } from "@/lib/formats/keys/signatures";
import { formatName } from "@/lib/formats/names/name";
import { alternativeNamesOf } from "@/lib/formats/x509/extensions";
import type { Request } from "@/lib/formats/x509/request";
import { requireSoundKey } from "./issuing-rules";
import type { Applicant } from "./sign-certificate";

/** The names leave as text and are encoded anew, so none of the request's own extensions reaches a certificate. */
export function applicantOf(request: Request): Applicant {
  const { subject, spki } = request;
  requireSoundKey(spki);
  if (checkSignature(request.der, spki) !== "valid")
    throw fieldError("csr", "The request's signature is not valid, so its sender may not hold the key.");
  formatName(subject);
  return { subject, spki, alternativeNames: alternativeNamesOf(request) };
}

/** A request is small, so it is read on this thread. */
export function readCsr(upload: string): Applicant {
  return applicantOf(readRequestFile(bytesOf(upload)));
}
