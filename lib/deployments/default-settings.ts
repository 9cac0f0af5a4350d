import type { DeploymentFields } from "./schema";

export const blankDeployment: DeploymentFields = {
  name: "",
  host: "",
  keystore: "",
  alias: "",
  bundle: "",
  bundleHost: "",
  format: "pem",
  path: "",
  keyPath: "",
  owner: "",
  mode: "0600",
  sudo: false,
  reload: "",
  check: "",
  serverName: "",
  checkSeconds: 30,
  automatic: true,
  renewDays: 30,
  newKey: false,
  notify: "",
};
