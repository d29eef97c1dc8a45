/** What pasted text is called where a file has its name. */
export const PASTED_NAME = 'Pasted text';
