export { createSecret, deleteSecret, replaceValue, updateSecret } from "./store/change-secrets";
export { getSecret, listSecrets } from "./store/find-secrets";
export { getRecipient } from "./store/recipients";
