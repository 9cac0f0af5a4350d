export { isArgumentOf } from "./definition/job-arguments";
export type { Expressions, Instruction, Job, Workflow } from "./definition/model";
export { readWorkflow } from "./definition/read-workflow";
export { Masker } from "./engine/masking";
export { allPositions, blocksOf, instructionAt, type Position } from "./engine/positions";
export { prepareOrder } from "./engine/prepare-order";
export { openThreads, type Progress, resultsOf, variablesOf } from "./engine/progress";
export { resumablePositions, resume } from "./engine/resume";
export { type Outcome, runOrder, type Step } from "./engine/run-order";
export { parseExpression } from "./expressions/parse-expression";
export { jobFailure, own, toText, type Variables } from "./expressions/values";
export { builtInsOf, type Run, runJob } from "./jobs/run-job";
export { errorOutputOf, runWork } from "./jobs/run-work";
export type { JobCall, Runtime } from "./jobs/runtime";
export { changeTriggers } from "./store/change-triggers";
export { createWorkflow } from "./store/create-workflow";
export { deleteWorkflow } from "./store/delete-workflow";
export { findTriggeredWorkflows, takeDueTrigger } from "./store/due-triggers";
export { getWorkflow, listWorkflows, requireWorkflow, workflowSavedAt } from "./store/find-workflows";
export { deleteJobFile, listJobFiles, readJobFile, storeJobFile } from "./store/job-files";
export {
  createResource,
  deleteResource,
  listResources,
  loadResources,
  readResourceSource,
  replaceResource,
} from "./store/job-resources";
export { outlineOf } from "./store/outline";
export { readWorkflowSource } from "./store/read-workflow-source";
export { replaceWorkflow } from "./store/replace-workflow";
export { openSource, sealSource } from "./store/sources";
export { triggersOf } from "./store/triggers";
