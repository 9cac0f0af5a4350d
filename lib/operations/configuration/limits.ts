export const MOST_FILE_BYTES = 2 * 1024 * 1024;
