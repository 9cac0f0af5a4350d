export { createSecret } from "./store/create-secret";
export { deleteSecret } from "./store/delete-secret";
export { getSecret, listSecrets } from "./store/find-secrets";
export { getRecipient } from "./store/recipients";
export { replaceValue } from "./store/replace-value";
export { updateSecret } from "./store/update-secret";
