/** The comment lines of plain lists of numbers or names. */
export const LIST_COMMENT = /^(#|%|\/\/)/;
