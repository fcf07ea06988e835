# Every grid, seed, tolerance and image. The defaults are the paper's; see docs/workflow.md.
seed: 0

# The paper's three images have no open licence. Each comes from the first of these that has it.
paper_images: null  # a folder with your own copies, under any file names
download_images: false
image_urls:
  peppers: https://raw.githubusercontent.com/johertrich/Minimal_Lipschitz_Extensions/7f26deeffbb825dd9e20e98123e0b4f8f813239b/peppers.png
  lena: https://raw.githubusercontent.com/mikolalysenko/lena/c2557e0c15a176918e1cc50419a7b19ad03317b1/lena.png
  lighthouse: https://raw.githubusercontent.com/rachaelokuwa/cv-lab/152730f3d96392497a8f882075723463ad0212a8/data/lighthouse.png
stand_ins:
  peppers: {image: coffee, crop: [384, 512]}
  lena: {image: astronaut, crop: null}
  lighthouse: {image: rocket, crop: null}

# An `image` below is one of the paper's three, a picture that ships in scikit-image, or a file.
inpainting:
  missing_fraction: 0.6
  wavelet: haar  # or any orthogonal wavelet of PyWavelets, such as db4; only Haar is compiled
  # The paper leaves these four out; docs/reproduction.md has the evidence for them.
  transform: separable  # or pyramid
  levels: 4
  start: zero  # or masked
  momentum: shared  # FISTA's t advances at every colour channel's step; or textbook

masks: 5  # a cell of Tables 1, 2, 7, 8 and 9 is the mean over this many

table1:
  image: peppers
  iterations: 20
  lambda2: [1e-8, 1e-5, 1e-4, 1e-3, 0.005, 0.01, 0.05, 0.1]
  lambda1: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.5, 2]
  a: 1
  b: 1
table2:
  image: peppers
  iterations: 20
  b: [0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2]
  a: [0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2]
  lambda1: 1
  lambda2: 1e-4
table7:
  image: peppers
  iterations: 20
  lambda2: &rival_lambda2 [1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.005, 0.01]
  lambda1: &rival_lambda1 [0.001, 0.005, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5]
table8:
  image: peppers
  iterations: 20
  lambda2: *rival_lambda2
  lambda1: *rival_lambda1
  step_factor: 1
table9:
  image: peppers
  iterations: 20
  lambda2: *rival_lambda2
  step_factor: [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9]
  lambda1: 0.1

figure1: {image: peppers}
figure2: {image: lena}
figure3: {image: lighthouse}
# The paper's source has no figures, so we have not seen them. The tolerances here and in
# figure4 are our choice.
inpainting_figures:
  tolerances: [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6]  # panel (e); panels (b) to (d) show the smallest
  iterations: 50  # panel (f)
  max_iter: 1e6
  methods:
    ipgm: {lambda1: 1, lambda2: 1e-4, a: 1.1, b: 1.8}
    fista: {lambda1: 0.05, lambda2: 1e-4}
    pgm: {lambda1: 0.1, lambda2: 1e-8, step_factor: 1.9}

heron:
  radius: 0.2
  ridge: 1
  instances: 10
  tol: 1e-6
  max_iter: 1e8

table3: &heron_steps
  m: 5
  n: 2
  b: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9]
  a: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
table5: *heron_steps
table4: &heron_sizes
  m: [5, 10, 20, 50, 100]
  n: [2, 3, 5, 10, 20, 50]
  a: 0.5  # the paper leaves a and b out here
  b: 1.9
table6: *heron_sizes
figure4:
  m: 5
  a: 0.5
  b: 1.9
  tolerances: [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6]

# Your own tables and figures. Each is like one of the paper's; see docs/adding-a-method.md.
experiments: {}

# How tables and figures are written. A change here solves nothing again.
style:
  floats: true  # false writes the bare tabular or \includegraphics, for a caption of your own
  width: null  # of every figure, in inches
  mplstyle: null  # a matplotlib style sheet, which is applied after ours

# How near a number must come to the published one to agree with it.
tolerances:
  # A published cell rests on one mask, ours on others; a mask moves a cell by up to 0.15 dB (s.d.).
  table_isnr_db: 0.3
  # Here both sides rest on a single mask.
  figure_isnr_db: 0.5
  # A factor. Both sides average ten random instances, whose counts vary by up to 30% (s.d.).
  iterations_factor: 1.5
  # A factor. |A| varies by under a tenth from one random matrix to the next, its mean by far less.
  norm_factor: 1.1
  # A factor, for Tables 3 and 5. The times in a published row scatter by 10% (s.d.); this is three.
  time_factor: 1.33

# The joint test: can one unknown mask explain all the cells of several tables to their last digit?
joint_fit:
  level: 0.01  # the chance that it rejects a right method, if the simulated papers are like real ones
  papers: 99  # how many are simulated; at least 1/level - 1
  table2_lambda2: 1e-8  # Table 2 is also judged at this value, which its digits point to

# The cells on which wrong methods are tried. More cells might catch more of them, and take longer.
sensitivity:
  every: 7  # of Tables 1 and 2, one cell in this many, row by row
  m: [5, 10]  # of Tables 4 and 6, these sizes
  n: [2, 3]

statements:  # the share of cases in which a statement must be true to hold; over half is "in part"
  nearly_all: 0.9
  tendency: 0.75  # where the paper says only that something tends to be so
  mask_noise_db: 0.1  # a cell named best may lie this far under ours: one s.d. over masks
  timing_noise: 0.1  # a cell named fastest may take this much more than the fewest iterations

theory:
  iterations: 4000  # a quarter of them for the lemmas, and where solutions are many
  instances: 5
  terms: [1, 3, 8]
  steps: {a: 2, b: 0.9}
  near: 0.05  # a run this near a point has reached it; the problems' scale is 1
  rate_tolerance: 0.1  # of an exponent
  rate_a: [0.25, 0.5, 2, 4]
  constant_steps: [0.1, 0.03, 0.01]
  edge: 0.01  # a b is 2, and 2 less and plus this
  products: [0.5, 0.99, 1.5, 1.99]  # a b, each with the best of tuned_a, run to range_error
  tuned_a: [1, 1.5, 2, 3]
  range_error: 0.05
  eta: [0.01, 0.1, 1, 10]

# How near a fresh result must come to the committed one. Another CPU rounds sums differently,
# which can move a stopping rule by an iteration and the referee's answer by its own tolerance.
drift:
  decibels: 0.005
  relative: 0.002
  absolute: 1e-6

# Further questions of ours.
claim1:  # Does IPGM stay ahead if all are tuned? Steps as in inpainting_figures; textbook FISTA.
  images: [peppers, lena, lighthouse]
  budgets: [20, 50, 200, 1000]
  margin_db: 0.1  # a smaller lead is a tie
  lambda1:  # as many candidates for each method
    ipgm: [0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3]
    fista: &rival_candidates [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2]
    pgm: *rival_candidates
claim2:  # How far from the solution does the stopping rule leave a Heron run?
  sizes: [[5, 2], [5, 20], [20, 10], [2, 10], [3, 20], [5, 50]]  # m, n; the last three have m^2 < n
  a: [0.5, 1]
  b: 1.9
  instances: 5
  near: 1e-3  # relative to 1 + |solution|; a thousand times the rule's tolerance
claim3:  # Do both a and b set the Heron cost? Fits Tables 3 and 5.
  negligible_exponent: 0.1
claim4:  # Which FISTA momentum explains Table 7? See src/ipgm_paper/experiments/momenta.py.
  masks: 5  # the gaps in dB are those of the mean over this many; the joint test uses the tables' masks
  momenta: [shared, textbook, reversed, green]
claim5:  # Why does the inconsistent case look cheaper? The steps are Table 6's.
  sizes: [[10, 5], [20, 5], [50, 5]]
claim6:  # Does taking the terms in turn pay? An SVM tells patches of two photographs apart.
  images: [chelsea, coffee]
  side: 3  # of a patch, in pixels
  m: [100, 1500, 20000]  # patches, and so terms
  ridge: [0.01, 0.1]  # beside the mean of the losses
  passes: [2, 5, 15, 40]
  a: [1, 2, 4, 8, 16, 32, 64, 128]  # every scheme tries each a with each product a b
  ab: [1, 1.8]
  tie_factor: 1.1  # a smaller ratio of distances is a tie

# Runs only on the paper's peppers: a few published cells under other choices of the unstated settings.
evidence:
  cells:
    - {lambda1: 0.1, lambda2: 1e-4, a: 1, b: 1}
    - {lambda1: 0.5, lambda2: 1e-4, a: 1, b: 1}
    - {lambda1: 1, lambda2: 1e-4, a: 0.8, b: 0.5}
  heron: {m: 5, n: 50, a: [0.4, 0.5, 0.6, 1]}

# Each method gets the same number of trials on some instances, and is then judged on others.
comparison:  # docs/comparison.md
  iterations: 250  # a run's budget, in gradients of g
  budget_shares: {hinge: 0.16}  # an iteration takes a prox for each sample
  trials: 12
  instances: {tuning: 3, judging: 5}
  floor: 1e-6  # a smaller distance is the referee's error
  # Each method takes these quick problems in one job. Any other problem has jobs of its own.
  batch: [heron, hinge, sparse, inpainting, nemirovski, phillips, collinear, logistic, polyhedron, digits]
  # null in place of a problem or a method drops it.
  problems:
    heron: {label: Heron, m: 3, n: 20}
    hinge: {label: SVM, samples: 50, features: 10, equations: 3, ridge: 0.1}
    sparse: {label: Sparse, rows: 20, columns: 60, nonzeros: 4}
    # The paper's lambda2 leaves the solution all but undetermined, so no distance would mean much.
    inpainting: {label: Inpainting, image: camera, side: 16, lambda1: 1, lambda2: 0.1}
    nemirovski: {label: Chain, n: 7, links: 4}
    phillips: {label: Phillips, n: 48, rows: 8}
    collinear: {label: Collinear, rows: 100, features: 10, redundancy: 1}
    logistic: {label: Logistic, rows: 100, features: 10, redundancy: 1}
    polyhedron: {label: Polyhedron, rows: 40, columns: 20}
    digits: {label: Digits, problem: dataset, rows: 24}
  # An option is a fixed value, or a range that is searched on a log scale. `over: a` divides by a.
  # The first range, the weight of F, is searched most closely.
  # A method that needs a smooth F meets prox terms through their Moreau envelope, with the options
  # under `envelope`.
  methods:
    ipgm:
      label: IPGM
      options: {a: {from: 0.01, to: 100}, b: {from: 1.8, to: 1.99, over: a}}
    gfbp:
      label: GFBP
      options: {a: {from: 0.01, to: 100}, b: {from: 0.9, to: 0.995, over: a}}
    bertsekas:
      label: Bertsekas
      yardstick: false  # in the profile; it is handed the projection that the others do without
      options: {a: {from: 0.01, to: 100}}
    bisg:
      label: Bi-SG
      options: {c: {from: 0.01, to: 100}, power: {from: 0.9, to: 1}}
    bigsam:
      label: BiG-SAM
      options: {c: {from: 0.01, to: 100}}
      envelope: {c: {from: 0.01, to: 100, over: smoothing}, smoothing: {from: 1e-3, to: 1}}
    airg:
      label: a-IRG
      options: {c: {from: 0.003, to: 30}, step_factor: {from: 2, to: 12}}
    adabim:
      label: adaBiM
      options: {c: {from: 0.01, to: 100}, bits: 8}
    bifista:
      label: bi-FISTA
      options: {c: {from: 0.1, to: 1000}, power: {from: 1.8, to: 1.99}}
    fbipg:
      label: FBi-PG
      options:
        c: {from: 0.1, to: 1000}
        power: {from: 1.8, to: 1.99}
        varying_step: true
        lagged_momentum: true
    pbapg:
      label: PB-APG
      options: {penalty: {from: 100, to: 1e6}}
    agmbio:
      label: AGM-BiO
      options: {gamma: {from: 0.002, to: 0.013}}  # above this its runs are chaotic
      envelope: {smoothing: {from: 1e-3, to: 1}}
    multipliers:
      label: Multipliers
      options: {a: {from: 0.001, to: 100}}

photographs:  # the paper's model, ipgm.inpaint and scikit-image's biharmonic filling
  images: [chelsea, coffee]
  crop: [192, 256]
  hole: 32  # pixels
