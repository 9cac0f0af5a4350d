export { createDeployment } from "./create-deployment";
export { deleteDeployment } from "./delete-deployment";
export { checkDeployment, getDeployment, listDeployments } from "./find-deployments";
export { startDeployment } from "./start-deployment";
export { updateDeployment } from "./update-deployment";
