export { examineInstallation } from "./doctor/examine-installation";
export { requestMeterOf } from "./metrics/request-meter";
export { scrapeMetrics } from "./metrics/scrape-metrics";
