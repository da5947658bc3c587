import { chebyshevPoints } from "../math/chebyshev/points.ts";
import { valuesToCoefficients } from "../math/chebyshev/transform.ts";
import { type Rows, transposed } from "../math/linear/products.ts";
import { stacked } from "../math/linear/vectors.ts";

/** The matrix that takes values at these t to the series through them. Each column is that of a Lagrange polynomial. */
export function throughSteps(t: Float64Array): Rows {
  const columns = Array.from(t, (own) =>
    valuesToCoefficients(
      chebyshevPoints(t.length).map((at) =>
        t.reduce((product, other) => (other === own ? product : (product * (at - other)) / (own - other)), 1),
      ),
    ),
  );
  return transposed(stacked(columns));
}
