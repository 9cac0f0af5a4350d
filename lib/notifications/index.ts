export {
  addressListSchema,
  addressSchema,
  asciiDomain,
  domainOf,
  isAddress,
  splitAddresses,
} from "./mail/addresses";
export type { ComposedMail, Sender } from "./mail/compose-mail";
export { adoptSmtpUrl } from "./mail/connections/adopt-smtp-url";
export { createConnection } from "./mail/connections/create-connection";
export { DEFAULT_CONNECTION } from "./mail/connections/default-name";
export { deleteConnection } from "./mail/connections/delete-connection";
export {
  findAllConnections,
  findSendingConnection,
  getConnection,
  listConnections,
  requireSendingConnection,
} from "./mail/connections/find-connections";
export { type ConnectionUser, connectionUsers } from "./mail/connections/find-sender";
export { testConnection } from "./mail/connections/test-connection";
export { updateConnection } from "./mail/connections/update-connection";
export { defineMailTemplate, mailTemplates } from "./mail/declared/define-mail-template";
export { resetTemplate, updateTemplate } from "./mail/declared/edit-template";
export { fillTemplate } from "./mail/declared/fill-template";
export { getTemplate, listTemplates, ownTemplates } from "./mail/declared/list-templates";
export { previewDeclared, testDeclared } from "./mail/declared/try-template";
export type { Message } from "./mail/message";
export { deleteMail } from "./mail/outbox/delete-mail";
export { type LinkToken, readLinkToken } from "./mail/outbox/link-tokens";
export { countMails, exportMail, linkGuard, listOutbox, openMail } from "./mail/outbox/read-outbox";
export { retryMail } from "./mail/outbox/retry-mail";
export { type SmtpResult, sendOverSmtp } from "./mail/smtp";
export { checkTemplate } from "./mail/templates/check-template";
export { convertToHtml } from "./mail/templates/convert-to-html";
export { showFormat, withFormat } from "./mail/templates/format";
export { readLetterhead } from "./mail/templates/letterhead";
export { renderMail } from "./mail/templates/render-mail";
export { reference, substitute, type Values, type Variables } from "./mail/templates/variables";
export { writeDate } from "./mail/templates/write-date";
export { announce, type NoticesOf } from "./notices/announce";
export type { Audience, Notice, OwnTemplate } from "./notices/notice";
export { permissionHolders, reachesAnyone } from "./notices/recipients";
