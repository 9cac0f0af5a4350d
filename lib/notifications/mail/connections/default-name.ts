/** In a mail's options, this name stands for the default connection, whatever that is called. */
export const DEFAULT_CONNECTION = "eMailDefault";
