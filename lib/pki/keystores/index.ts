export { copyEntry } from "./entries/copy-entry";
export { deleteEntry } from "./entries/delete-entry";
export { getEntry, listEntries } from "./entries/find-entries";
export { generateFromInf, generateKeyPair } from "./entries/generate-key-pair";
export { importEntries, importReply, importTrusted } from "./entries/import-entries";
export { describeMove, isOwnKey } from "./entries/key-origin";
export {
  findKeyPairsWith,
  findNeighbours,
  fingerprintsOfEntries,
  holdsKeyOf,
} from "./entries/locate-entries";
export { type NewEntry, toNewEntry } from "./entries/new-entry";
export { renameEntry } from "./entries/rename-entry";
export { renewEntry } from "./entries/renew-entry";
export { requestCertificate } from "./entries/request-certificate";
export { inVersion, readEntries, requireEntry, type StoredEntry, unseal } from "./entries/stored-entries";
export { exportPrivateKey, exportPublicPart } from "./exports/export-entry";
export { allStillHold, callerIfExporter, EXPORT_KEYS, mayReadKeys } from "./exports/export-right";
export { exportCertificates, exportStore } from "./exports/export-store";
export { type ExportedFile, exportedFile } from "./exports/exported-file";
export { inWorker } from "./in-worker";
export { createStore, insertStore } from "./stores/create-store";
export { deleteStore, keystoreDependents } from "./stores/delete-store";
export { findStore, getStore, listStores, requireStore, requireUnchanged } from "./stores/find-stores";
export { updateStore } from "./stores/update-store";
export { addVersion } from "./versions/add-version";
export { compareVersions, listVersions, restoreVersion } from "./versions/history";
