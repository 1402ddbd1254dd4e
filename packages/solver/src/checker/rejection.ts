/** Why a plan is not accepted. It never leaves the checker, which returns its message. */
export class Rejection extends Error {}
