// Pure code that the pages use too.

export { jobArguments } from "./definition/job-arguments";
export { isSecretName } from "./engine/masking";
