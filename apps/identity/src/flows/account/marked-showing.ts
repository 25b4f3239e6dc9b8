/**
 * For a page whose mailed token is its only secret. With a `csrf` field, however empty, the renderer marks each
 * showing, and a form from a later visit is not taken for the second half of a double click.
 */
export const markedShowing = { csrf: '' };
