# The whole graph in small: snakemake --cores 2 --configfile tests/workflow/tiny.yaml --directory DIR
stand_ins:
  peppers: {crop: [32, 48]}
  lena: {crop: [32, 32]}
  lighthouse: {crop: [37, 21]}
masks: 2
table1: {lambda2: [1e-8, 1e-4], lambda1: [0.1, 1]}
table2: {b: [0.5, 2], a: [0.8, 2]}
table7: {lambda2: [1e-4], lambda1: [0.01, 0.05]}
table8: {lambda2: [1e-4], lambda1: [0.01, 0.1]}
table9: {lambda2: [1e-4], step_factor: [1, 1.9]}
inpainting_figures: {tolerances: [1e-2, 1e-3], iterations: 5}
table3: {b: [0.1, 1, 1.9], a: [0.5, 1]}
table5: {b: [0.1, 1, 1.9], a: [0.5, 1]}
table4: {m: [5, 10], n: [2, 3]}
table6: {m: [5], n: [2]}
sensitivity: {m: [5], n: [2]}
claim1:
  images: [peppers]
  budgets: [5, 20]
  lambda1: {ipgm: [0.5, 1], fista: [0.01, 0.05], pgm: [0.05, 0.1]}
claim2: {sizes: [[5, 2], [2, 6]], instances: 2}
claim4: {masks: 1, momenta: [shared, strong]}
claim5: {sizes: [[20, 2]]}
claim6: {m: [40], ridge: [0.1], passes: [2, 5], a: [2, 8]}
theory: {iterations: 40, instances: 1}
comparison:
  iterations: 30
  trials: 2
  instances: {tuning: 2, judging: 2}
  problems:
    {hinge: null, sparse: null, nemirovski: null, phillips: null, collinear: null, logistic: null, polyhedron: null, digits: null}
  methods:
    {gfbp: null, bertsekas: null, bisg: null, airg: null, bifista: null, fbipg: null, pbapg: null, agmbio: null, multipliers: null}
photographs: {images: [chelsea], crop: [32, 32], hole: 8}
