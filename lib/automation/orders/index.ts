export { cancelOrder, resumeOrder } from "./change-orders";
export { type DeploymentOrders, deploymentOrders } from "./deployment-orders";
export { failActiveOrders } from "./end-order";
export { countOrders, getOrder, latestOrderOfDeployment, listOrders, readLog } from "./find-orders";
export { addOrder, startOrder, type Trigger, triggerOf } from "./start-order";
export { activeStates, grantorsOf, requireIdle } from "./stored-order";
export { wakeRunner } from "./wake-runner";
