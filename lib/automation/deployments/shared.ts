// Pure code that the pages use too.

export { blankDeployment } from "./default-settings";
