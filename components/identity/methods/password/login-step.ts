import { api, call } from "@/components/api/client";
import type { LoginStep } from "../method-parts";

export const passwordLoginStep: LoginStep = {
  pass: (json) => call(api.login.password.$post, { json }),
  nameLabel: null,
  opensWindow: false,
};
