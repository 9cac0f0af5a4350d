export {
  createBaseline,
  deleteBaseline,
  replaceRegistry,
  updateBaseline,
} from "./baselines/change-baselines";
export { certificateOf, getBaseline, listBaselines, registryOf } from "./baselines/find-baselines";
export { getReport, listReports } from "./baselines/find-reports";
export { recordReport } from "./baselines/record-reports";
export type { Finding } from "./findings";
