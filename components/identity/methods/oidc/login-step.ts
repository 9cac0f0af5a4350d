import type { LoginStep } from "../method-parts";
import { goToProvider, signInWithProvider, statusAfterAuthorization } from "./authorization-requests";

export const oidcLoginStep: LoginStep = {
  pass: ({ account: _, password: __, ...start }, goesOnTo) =>
    goesOnTo ? goToProvider(start, goesOnTo) : signInWithProvider(start).then(statusAfterAuthorization),
  nameLabel: null,
  opensWindow: true,
};
