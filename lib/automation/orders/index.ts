export { cancelOrder, resumeOrder } from "./change-orders";
export { type DeploymentJob, deploymentWorkflow } from "./deployment-workflow";
export { failActiveOrders } from "./end-order";
export { countOrders, getOrder, latestOrderOfDeployment, listOrders, readLog } from "./find-orders";
export type { BuiltInJobs } from "./portal-runtime";
export { startRunner } from "./runner";
export { addOrder, startOrder, type Trigger, triggerOf } from "./start-order";
export { activeStates, grantorsOf, requireIdle } from "./stored-order";
export { wakeRunner } from "./wake-runner";
