//! The names of messages. Certificates hash them, so a name never changes.

crate::names::named_enum! {
    /// What a message holds. A symbol's meaning depends on the [`Part`](crate::Part) it is in.
    Label {
        /// Whether the statement is true: 0 or 1.
        Answer = "answer",
        /// Whether the determinant is zero: 0 or 1.
        Singular = "singular",
        /// Whether the columns are independent: 0 or 1.
        FullRank = "full-rank",
        /// Whether a witness refutes `B T = A` (1) or `A T = B` (0).
        Converse = "converse",
        /// The rank `r`.
        Rank = "rank",
        /// The rows `I`, or the row of each pivot.
        Rows = "rows",
        /// The columns `J`, or the column of each pivot.
        Cols = "cols",
        /// The permutation `pi`.
        Permutation = "pi",
        /// The pivots `d`.
        Pivots = "d",
        /// The factor `C`, row by row.
        LeftFactor = "left-factor",
        /// The factor `E`, row by row.
        RightFactor = "right-factor",
        /// The product `A B`, row by row.
        Product = "product",
        /// The lower triangle of `T`, row by row.
        Transform = "transform",
        /// The column in which a statement fails.
        Column = "column",
        /// The vector `u` that refutes triangular equivalence, or a system of equations.
        Witness = "witness",
        /// A non-zero vector `z` with `A z = 0`.
        Kernel = "kernel",
        /// The determinant of an integer matrix.
        Determinant = "determinant",
        /// The number of pairs in a congruence.
        PairCount = "pair-count",
        /// The first position of each pair in a congruence.
        Pairs = "pairs",
        /// The leading minors `m_1..m_r`.
        Minors = "minors",
        /// The prime that the prover picks, to show that something does not vanish.
        Prime = "prime",
        /// The primes `q` that the verifier draws.
        Primes = "q",
        /// The coordinates of `z` outside `J`.
        FreeCoordinates = "z-free",
        /// The coordinates of `z` in `J`.
        BoundCoordinates = "z-bound",
        /// The secret coefficients of a combination of columns.
        Alpha = "alpha",
        /// The prover's guess at them.
        Beta = "beta",
        /// The coefficients that give `w` from the columns `J`.
        Gamma = "gamma",
        /// The challenge on the left of the matrix.
        Lambda = "lambda",
        /// The point at which a committed polynomial is tested.
        Mu = "mu",
        /// The challenge that joins the nodes of one level.
        Rho = "rho",
        /// The first challenge on the right of the matrix.
        Phi = "phi",
        /// The second challenge on the right of the matrix.
        Psi = "psi",
        /// A right-hand side.
        B = "b",
        /// The weights of a committed polynomial.
        C = "c",
        /// The challenge on the left of `U`.
        E = "e",
        /// `U^T e`.
        F = "f",
        /// `f` without its diagonal term.
        FBar = "f-bar",
        /// A polynomial whose coefficients sum the diagonals of a triangular matrix.
        G = "g",
        /// A polynomial whose coefficients sum the diagonals of an echelon form.
        H = "h",
        /// The correction of each left child.
        T = "t",
        /// The correction of each right child.
        U = "u",
        /// The vector `v`.
        V = "v",
        /// The vector `w = A v`.
        W = "w",
        /// The vector `x`.
        X = "x",
        /// `x` without its diagonal term.
        XBar = "x-bar",
        /// The vector `y`.
        Y = "y",
        /// `y` without its diagonal term.
        YBar = "y-bar",
        /// The vector `z`.
        Z = "z",
        /// `z` without its diagonal term.
        ZBar = "z-bar",
        /// The size `k` of a triangular block.
        BlockSize = "block-size",
        /// The rows of a triangular block, from top to bottom.
        BlockRows = "block-rows",
        /// The columns of a triangular block, from left to right.
        BlockCols = "block-cols",
        /// The permutation `sigma` of the rows.
        RowPermutation = "sigma",
        /// The denominator `delta` of an answer X.
        Denominator = "denominator",
        /// Whether X is sent without its zeros: 0 or 1.
        Sparse = "sparse",
        /// How many entries of each row of X are sent.
        RowLengths = "row-lengths",
        /// The column of each entry of X that is sent.
        Positions = "positions",
        /// The entries of X, row by row; over the rationals, times `delta`.
        Entries = "entries",
    }
}

impl Label {
    /// Whether its numbers are indices, which start at 0 here and at 1 wherever they are shown.
    #[doc(hidden)]
    pub fn is_index(self) -> bool {
        use Label::*;
        matches!(self, Rows | Cols | Permutation | Column | Pairs | Positions)
            || matches!(self, BlockRows | BlockCols | RowPermutation)
    }

    /// Whether its numbers are the coordinates of elements of the challenge field.
    #[doc(hidden)]
    pub fn is_element(self) -> bool {
        (Self::FreeCoordinates..=Self::ZBar).contains(&self)
    }
}
