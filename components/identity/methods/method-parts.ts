// What the pages ask a type of identity service. It comes in three parts, each with its own registry, so that a page
// loads only the part that it uses. Every member is required, so that a new type inherits no answer from another.

import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { FidoSettings, ServiceType } from "@/lib/identity";
import type { LoginStart, LoginStatus } from "@/lib/identity/login/schema";
import type { Status } from "@/lib/identity/registrations/schema";
import type { NewService, OfferedService, Service } from "@/lib/identity/services/schema";

/** One choice in the dialog that adds a service. Most types have one; FIDO has one for each protocol. */
export interface Variant {
  /** Unique among all types. */
  id: string;
  label: string;
  /** For the administrator who chooses it. */
  hint: string;
  /** What a person needs at hand. */
  takes: string;
  /** The button that enrols someone. */
  enrol: string;
  icon: LucideIcon;
  /** What a new service of this variant starts with. */
  initial: Omit<NewService, "name">;
}

/** As much of a service as every API answer tells. */
export interface TypedService {
  type: ServiceType;
  fido: Pick<FidoSettings, "protocol"> & Partial<Pick<FidoSettings, "acceptRoaming">>;
}

export interface MembershipProps {
  account: string;
  service: string;
}

/** How a type is named, drawn and configured. Its components are loaded on demand. */
export interface Presentation {
  variants: [Variant, ...Variant[]];
  variantOf(service: TypedService): Variant;
  /** Whether a credential's row names the type in a badge. */
  hasBadge: boolean;
  /** Whether people without an account can use the page `/register`. */
  registersStrangers: boolean;
  /** Who can make a request while self-registration is on. */
  whoMayAsk: string;
  /** Whether it signs nobody in until an administrator has told it whom to trust. */
  needsSetUp(service: Service): boolean;
  /** Those of its settings that can lock people out. Edits to them are previewed. */
  policySettings(service: Service): object;
  SettingsFields: ComponentType<{ service: Service }> | null;
  /** What an administrator can do with a membership, besides removing its credentials. */
  MembershipActions: ComponentType<MembershipProps> | null;
  /** Lets the owner change their credential. */
  ChangeDialog: ComponentType<MembershipProps & { onClose: () => void }> | null;
}

/** What a login form holds. A type sends only what it needs. */
interface LoginValues extends LoginStart {
  account: string;
  password: string;
}

/** How a type's step of a login is passed. */
export interface LoginStep {
  /** `goesOnTo` is the page that follows the login. Without one, the step must not leave the page. */
  pass(values: LoginValues, goesOnTo: string | undefined): Promise<LoginStatus>;
  /** The label of a field for the person's name, if that can differ from the account's. */
  nameLabel: string | null;
  /** Whether `pass` waits for another window. Nothing tells the page when that is closed. */
  opensWindow: boolean;
}

/** The values of every form that registers a credential. */
export interface Applicant {
  service: string;
  account: string;
  email: string;
  password: string;
  directoryName: string;
}

export type EnrolmentValues = Applicant & { invitation?: string };

export interface Registered {
  status: Status;
  login?: LoginStatus;
  nextEnrolment?: string;
  receipt?: string;
}

/** How someone gets a credential of a type. */
export interface Enrolment {
  /** The form's fields below the choice of service. */
  Fields: ComponentType<{ service: OfferedService; account: string }> | null;
  /** From a page of its own. It may leave that page. */
  register(values: EnrolmentValues): Promise<Registered>;
  /** From a dialog, whose page must stay open. */
  registerInPlace(values: EnrolmentValues): Promise<unknown>;
}
