# The settings behind the published numbers. Under any others, a number is `not comparable`.
stated:
  table1: {image: peppers, missing_fraction: 0.6, wavelet: haar, iterations: 20, a: 1, b: 1}
  table2: {image: peppers, missing_fraction: 0.6, wavelet: haar, iterations: 20, lambda1: 1, lambda2: 1.0e-4}
  table7: {image: peppers, missing_fraction: 0.6, wavelet: haar, iterations: 20}
  table8: {image: peppers, missing_fraction: 0.6, wavelet: haar, iterations: 20, step_factor: 1}
  table9: {image: peppers, missing_fraction: 0.6, wavelet: haar, iterations: 20, lambda1: 0.1}
  table3: &heron_steps {radius: 0.2, ridge: 1, instances: 10, tol: 1.0e-6, m: 5, n: 2}
  table5: *heron_steps
  table4: &heron_sizes {radius: 0.2, ridge: 1, instances: 10, tol: 1.0e-6}
  table6: *heron_sizes
  figure1: {image: peppers, missing_fraction: 0.6, wavelet: haar, tol: 1.0e-6}
  figure2: {image: lena, missing_fraction: 0.6, wavelet: haar, tol: 1.0e-6}
  figure3: {image: lighthouse, missing_fraction: 0.6, wavelet: haar, tol: 1.0e-6}
figure_methods:
  ipgm: {lambda1: 1, lambda2: 1.0e-4, a: 1.1, b: 1.8}
  fista: {lambda1: 0.05, lambda2: 1.0e-4}
  pgm: {lambda1: 0.1, lambda2: 1.0e-8, step_factor: 1.9}
curves_end: 50  # iterations, in panel (f)

# The cells that its text names best.
best:
  table1: {lambda1: 1, lambda2: [1.0e-8, 1.0e-5, 1.0e-4]}
  table2: {a: 1.1, b: [1.8]}
  table3: {a: 0.6, b: [1.9]}
  table5: {a: 1, b: [1.8]}
  table7: {lambda1: 0.05, lambda2: [1.0e-4]}
  table8: {lambda1: 0.1, lambda2: [1.0e-8, 1.0e-7]}
  table9: {step_factor: 1.9, lambda2: [1.0e-8, 1.0e-7, 1.0e-6]}

# The paper leaves these out, and we recovered them by fitting its tables.
heron_steps: {a: 0.5, b: 1.9}  # of Tables 4 and 6; they count as stated
# These four are part of the implementation, so the check must be able to refute them: with another
# choice, a number that is off `differs`, and one that is not is `not comparable`.
recovered: {transform: separable, levels: 4, start: zero, momentum: shared}
