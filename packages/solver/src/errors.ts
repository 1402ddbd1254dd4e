/** Every error that the solver throws on purpose is one of these. */
export class SolverError extends Error {
  override name = 'SolverError';
}

/** The problem or the question is malformed, or asks for something that the solver does not do. */
export class InvalidProblemError extends SolverError {
  override name = 'InvalidProblemError';
}

/** The given members are dependent, or leave room for another. */
export class NotABasisError extends SolverError {
  override name = 'NotABasisError';
}

/** A cost, or a price that the search derived from the costs, is too large to be exact. */
export class NumericRangeError extends SolverError {
  override name = 'NumericRangeError';
}
