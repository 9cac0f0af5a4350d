export { examineServer } from "./examine/examine-server";
export { asciiHost, chainFrom, tlsHandshake } from "./examine/tls-handshake";
export { firstKeyPairExpiry, getCertificate, listCertificates, readTimeline } from "./find-certificates";
export { type CertificateFilter, type CertificateHolder, certificateHolders } from "./holders";
export {
  previewReminder,
  readReminders,
  sendTestReminder,
  updateReminders,
} from "./reminders/reminder-settings";
export { findRevocations, type RevocationWarnings, revocationReasons } from "./revocations";
export {
  dropUnusedCertificates,
  findStoredCertificates,
  insertCertificates,
  insertNewCertificate,
  toCertificate,
} from "./stored-certificates";
export { certificateUsages, type ReadUsages } from "./usages";
