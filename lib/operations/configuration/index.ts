export { applyConfiguration } from "./apply-configuration";
export { exportConfiguration } from "./export-configuration";
export { importFile } from "./imports/import-file";
export { MAX_FILE_BYTES } from "./limits";
export { bytesOfUpload } from "./read-text";
