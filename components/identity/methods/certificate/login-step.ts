import { api, call } from "@/components/api/client";
import type { LoginStep } from "../method-parts";

export const certificateLoginStep: LoginStep = {
  pass: ({ account: _, password: __, ...json }) => call(api.login.certificate.$post, { json }),
  nameLabel: null,
  opensWindow: false,
};
