export type { Unlock } from "./encryption";
export type { Summary } from "./format";
export { recordBackup } from "./record-backup";
export { checkBackup, restoreBackup } from "./restore-backup";
export { settleRestore } from "./settle-restore";
export { writeBackup } from "./write-backup";
