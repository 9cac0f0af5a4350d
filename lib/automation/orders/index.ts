export { cancelOrder } from "./cancel-order";
export { type DeploymentOrders, deploymentOrders } from "./deployment-orders";
export { failActiveOrders } from "./end-order";
export { countOrders, getOrder, latestOrderOfDeployment, listOrders, readLog } from "./find-orders";
export { resumeOrder } from "./resume-order";
export { addOrder, startOrder, type Trigger, triggerOf } from "./start-order";
export { activeStates, grantorsOf, requireIdle } from "./stored-order";
export { wakeRunner } from "./wake-runner";
