import type { Enrolment } from "../method-parts";
import { goToProvider, signInWithProvider } from "./authorization-requests";

export const oidcEnrolment: Enrolment = {
  Fields: null,
  register: ({ service, account, invitation }) => goToProvider({ service, account, invitation }),
  registerInPlace: ({ service, account, invitation }) =>
    signInWithProvider({ service, account, invitation, register: true }),
};
