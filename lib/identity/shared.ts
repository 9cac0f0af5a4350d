// Pure code that the pages use too.

export { snippetsFor } from "./applications/snippets";
export { loginPaths } from "./login/policy";
export { redirectUri, tidyIssuer } from "./methods/oidc/provider-id";
export { serviceTypes } from "./methods/service-types";
export { traitsOf } from "./methods/traits-by-type";
export { defaultTemplates, templateNames, templatePurposes } from "./notices/default-templates";
export { registrationVariables } from "./notices/variables";
export { countedMembers } from "./roles/member-count";
export { suggestRoles } from "./sign-in/suggest-roles";
