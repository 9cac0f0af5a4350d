export { createDeployment, deleteDeployment, updateDeployment } from "./change-deployments";
export { checkDeployment, getDeployment, listDeployments } from "./find-deployments";
export { startDeployment } from "./start-deployment";
