import type { Config } from "@/lib/core/config";
import type { Context } from "@/lib/core/context";
import type { Prisma, Reader, Rows } from "@/lib/core/database/database";
import type { ExternalIdentity } from "../credentials/external-identity";
import type { NewCredential } from "../credentials/new-credential";
import type { LoginService } from "../services/find-services";
import type { ServiceChanges, ServiceFields } from "../services/schema";
import type { ServiceDraft } from "../services/service-draft";
import type { TypeTraits } from "./type-traits";

/**
 * What the server asks a type of identity service. Every member is required, so that a new type inherits no answer
 * from another. Its ceremonies are not here: they are use cases in its folder, which their routes call.
 */
export interface IdentityMethod<Traits extends TypeTraits = TypeTraits> {
  wording: {
    /** As in "The account needs a password". */
    needed: string;
    /** As in "A password was added to your account". */
    changed: string;
    /** Whether a credential has a name that is worth telling its owner. */
    isNamed: boolean;
  };
  /** What a passed step proves: `amr` values (RFC 8176), and its factors. Two different factors make `mfa`. */
  authentication(step: Pick<Rows.SessionStep, "userVerified" | "deviceBound">): {
    amr: string[];
    factors: string[];
  };
  /** Why nobody can pass a service that is enabled and set up. It follows the service's name in a sentence. */
  obstacle(config: Config, service: LoginService): string | null;
  /** Selects the members who have a credential that works. It must agree with `signInStatus`. */
  whereEnrolled(config: Config, service: LoginService): Prisma.MembershipWhereInput;
  /** The SHA-256 of the public key of each issuer that the service trusts, to compare with `Evidence`. */
  trustedIssuerKeys(service: LoginService): string[];

  /** Checks and completes requested settings, where their schema cannot. */
  prepare(db: Reader, ctx: Context, edited: EditedService, changes: ServiceChanges): Promise<EditedService>;
  /** Whether the change names whom the service believes. The caller is then recorded as its `trustGrantor`. */
  grantsTrust(draft: ServiceDraft): boolean;
  /** Whether the change ends the sessions through the service. A change of realm always does. */
  withdrawsTrust(draft: ServiceDraft): boolean;

  keys: OnlyIf<Traits["usesWebAuthn"], KeyRules>;
  password: OnlyIf<Traits["takesPassword"], LocalPassword | ForwardedPassword>;
  server: OnlyIf<Traits["isExternal"], ExternalServer>;
}

/** A part is there if the type has the trait, and null if it does not. */
type OnlyIf<Trait, Part> = Trait extends true ? Part : null;

type EditedService = Pick<ServiceDraft, "fields" | "secrets">;

/** What a service demands of a stored passkey or security key. */
interface KeyRules {
  /** Why the service no longer accepts it, as a sentence. */
  refusal(
    config: Config,
    service: LoginService,
    key: Pick<Rows.Credential, "rpId" | "backupEligible">,
  ): string | null;
  requiresUserVerification(service: LoginService): boolean;
}

/** The portal checks the password itself. */
export interface LocalPassword {
  checkedBy: "portal";
  /** `stored` is undefined for a name without a password. The check must then take just as long. */
  verify(password: string, stored: string | undefined): Promise<boolean>;
  /** Refuses a weak password. */
  create(
    ctx: Context,
    service: LoginService,
    owner: { name: string; email: string | null },
    password: string,
  ): Promise<NewCredential>;
}

/** The password is sent to the service's server, so whoever chooses that server can read passwords. */
export interface ForwardedPassword {
  checkedBy: "server";
  /** Resolves to the person, or to the reason for the refusal, which only the login history shows. */
  authenticate(
    ctx: Context,
    service: LoginService,
    name: string,
    password: string,
  ): Promise<ExternalIdentity | string>;
  /** Takes as long as a wrong password, but sends none. Resolves to the reason for the login history. */
  decoy(ctx: Context, service: LoginService, name: string): Promise<string>;
}

/** The directory or provider behind a service. */
interface ExternalServer {
  /** For the audit log. */
  address(fields: ServiceFields): string;
  /** The stored secret is dropped when this changes, so that it never goes to another server. */
  secretRecipient(fields: ServiceFields): string;
  /** Throws the problem, and adds what went well to `findings`. `account` is a name to look up, or empty. */
  test(ctx: Context, draft: ServiceDraft, account: string, findings: string[]): Promise<void>;
  /** Whether the change could break sign-ins, and if so whether `requireWorking` would notice. */
  riskOf(draft: ServiceDraft): "none" | "testable" | "untestable";
  /** Throws unless one of these external identities could still sign in with the draft's settings. */
  requireWorking(ctx: Context, draft: ServiceDraft, identities: Rows.Proof[]): Promise<void>;
}
