import { api, call } from "@/components/api/client";
import type { LoginStep } from "../method-parts";

export const ldapLoginStep: LoginStep = {
  pass: (json) => call(api.login.password.$post, { json }),
  nameLabel: "Name in the directory",
  opensWindow: false,
};
