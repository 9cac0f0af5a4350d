// Code that needs no database, for the commands that run without a portal.

export { decodeSource } from "./definition/decode-source";
export { type JobResource, resourceNamesOf, type Workflow } from "./definition/model";
export { readJobResource, readWorkflow } from "./definition/read-workflow";
export { Masker } from "./engine/masking";
export { prepareOrder } from "./engine/prepare-order";
export { type Progress, variablesOf } from "./engine/progress";
export { runOrder } from "./engine/run-order";
export { toText, type Variables } from "./expressions/values";
export { builtInsOf, runJob } from "./jobs/run-job";
