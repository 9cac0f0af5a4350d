export { createBaseline } from "./baselines/create-baseline";
export { deleteBaseline } from "./baselines/delete-baseline";
export { certificateOf, getBaseline, listBaselines, registryOf } from "./baselines/find-baselines";
export { getReport, listReports } from "./baselines/find-reports";
export { recordReport } from "./baselines/record-reports";
export { replaceRegistry } from "./baselines/replace-registry";
export { updateBaseline } from "./baselines/update-baseline";
export type { Finding } from "./findings";
