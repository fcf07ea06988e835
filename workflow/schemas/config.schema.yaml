$schema: https://json-schema.org/draft/2020-12/schema
description: The keys of config.yaml. A key that is not listed is refused.

$defs:
  count: &count {type: integer, minimum: 1}
  positive: &positive {type: number, exclusiveMinimum: 0}
  weight: &weight {type: number, minimum: 0}
  factor: &factor {type: number, minimum: 1}
  step_factor: &step_factor {type: number, exclusiveMinimum: 0, exclusiveMaximum: 2}
  text: &text {type: string, minLength: 1}
  url: &url {type: string, pattern: "^(https?|file)://"}
  share: &share {type: number, minimum: 0, maximum: 1}
  grid: &grid {type: array, minItems: 1, uniqueItems: true}
  counts: &counts {<<: *grid, items: *count}
  positives: &positives {<<: *grid, items: *positive}
  weights: &weights {<<: *grid, items: *weight}
  texts: &texts {<<: *grid, items: *text}
  crop: &crop {type: [array, "null"], items: *count, minItems: 2, maxItems: 2}
  section: &section {type: object, additionalProperties: false}
  problem: &problem {<<: *section, type: [object, "null"]}
  stand_in: &stand_in {<<: *section, properties: {image: *text, crop: *crop}}
  figure: &figure {<<: *section, properties: {image: *text}}
  sweep: &sweep {image: *text, iterations: *count}
  model: &model {lambda1: *weight, lambda2: *weight}
  steps: &steps {a: *positive, b: *positive}
  heron_steps: &heron_steps
    {<<: *section, properties: {m: *count, n: *count, a: *positives, b: *positives}}
  heron_sizes: &heron_sizes {<<: *section, properties: {<<: *steps, m: *counts, n: *counts}}
  # An entry under `experiments`. It also takes the keys of the sections that its model has, and
  # loses those that its model has no use for; `pipeline/config.py` sees to both.
  value: &value {type: [number, boolean, string]}
  values: &values {type: object, additionalProperties: *value}
  entered: &entered
    <<: *section
    properties:
      <<: [*model, *steps]
      step_factor: *step_factor
      label: *text
      method: *text
      file: *text
      options: *values
      envelope: {<<: *values, type: [object, "null"]}
  experiment:
    <<: *section
    properties:
      like:
        enum: [table1, table2, table3, table4, table5, table6, table7, table8, table9,
               figure1, figure2, figure3]
      method: {<<: *entered, type: [object, string]}
      methods: {type: object, additionalProperties: {<<: *entered, type: [object, "null"]}}
      grid:
        type: object
        properties: {lambda1: *weights, lambda2: *weights, ridge: *weights}
        additionalProperties: {<<: *grid, items: *value}
      noise: *weight
      <<: *model

<<: *section
properties:
  seed: {type: integer, minimum: 0}
  paper_images: {type: [string, "null"]}
  download_images: {type: boolean}
  image_urls: {<<: *section, properties: {peppers: *url, lena: *url, lighthouse: *url}}
  stand_ins: {<<: *section, properties: {peppers: *stand_in, lena: *stand_in, lighthouse: *stand_in}}
  inpainting:
    <<: *section
    properties:
      missing_fraction: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
      wavelet: *text
      transform: {enum: [separable, pyramid]}
      levels: {type: integer, minimum: 1, maximum: 8}
      start: {enum: [zero, masked]}
      momentum: {enum: [shared, textbook]}
  masks: *count
  table1: {<<: *section, properties: {<<: [*sweep, *steps], lambda1: *weights, lambda2: *weights}}
  table2: {<<: *section, properties: {<<: [*sweep, *model], a: *positives, b: *positives}}
  table7: {<<: *section, properties: {<<: *sweep, lambda1: *weights, lambda2: *weights}}
  table8:
    <<: *section
    properties: {<<: *sweep, lambda1: *weights, lambda2: *weights, step_factor: *step_factor}
  table9:
    <<: *section
    properties:
      {<<: *sweep, lambda1: *weight, lambda2: *weights, step_factor: {<<: *grid, items: *step_factor}}
  figure1: *figure
  figure2: *figure
  figure3: *figure
  inpainting_figures:
    <<: *section
    properties:
      tolerances: *positives
      iterations: *count
      max_iter: *count
      methods:
        <<: *section
        properties:
          ipgm: {<<: *section, properties: {<<: [*model, *steps]}}
          fista: {<<: *section, properties: *model}
          pgm: {<<: *section, properties: {<<: *model, step_factor: *step_factor}}
  heron:
    <<: *section
    properties: {radius: *weight, ridge: *weight, instances: *count, tol: *positive, max_iter: *count}
  table3: *heron_steps
  table5: *heron_steps
  table4: *heron_sizes
  table6: *heron_sizes
  figure4: {<<: *section, properties: {<<: *steps, m: *count, tolerances: *positives}}
  experiments: {type: [object, "null"], additionalProperties: {type: [object, "null"]}}
  style:
    <<: *section
    properties:
      floats: {type: boolean}
      width: {type: [number, "null"], minimum: 2, maximum: 20}
      mplstyle: {type: [string, "null"]}
  tolerances:
    <<: *section
    properties:
      table_isnr_db: *weight
      figure_isnr_db: *weight
      iterations_factor: *factor
      norm_factor: *factor
      time_factor: *factor
  joint_fit:
    <<: *section
    properties:
      level: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 0.5}
      papers: *count
      table2_lambda2: *weight
  sensitivity:
    <<: *section
    properties:
      every: *count
      m: {<<: *grid, items: {type: integer, enum: [5, 10, 20, 50, 100]}}
      n: {<<: *grid, items: {type: integer, enum: [2, 3, 5, 10, 20, 50]}}
  statements:
    <<: *section
    properties: {nearly_all: *share, tendency: *share, mask_noise_db: *weight, timing_noise: *weight}
  theory:
    <<: *section
    properties:
      iterations: {type: integer, minimum: 16}
      instances: *count
      terms: *counts
      steps: {<<: *section, properties: *steps}
      near: *positive
      rate_tolerance: *positive
      rate_a: *positives
      constant_steps: {<<: *positives, minItems: 2}
      edge: {<<: *positive, maximum: 0.1}
      products:  # some under 1, and some over
        <<: *grid
        items: *step_factor
        allOf: [contains: {exclusiveMaximum: 1}, contains: {exclusiveMinimum: 1}]
      tuned_a: *positives
      range_error: *positive
      eta: *positives
  drift: {<<: *section, properties: {decibels: *weight, relative: *weight, absolute: *weight}}
  claim1:
    <<: *section
    properties:
      images: *texts
      budgets: *counts
      margin_db: *weight
      lambda1: {<<: *section, properties: {ipgm: *positives, fista: *positives, pgm: *positives}}
  claim2:
    <<: *section
    properties:
      sizes: &sizes {<<: *grid, items: {<<: *crop, type: array}}
      a: *positives
      b: *positive
      instances: *count
      near: *positive
  claim3: {<<: *section, properties: {negligible_exponent: *positive}}
  claim4:
    <<: *section
    properties:
      masks: *count
      momenta:
        <<: *grid
        items: {enum: [shared, textbook, reversed, green, one_ahead, linear, strong, k_for_t, full]}
  claim5: {<<: *section, properties: {sizes: *sizes}}
  claim6:
    <<: *section
    properties:
      images: {<<: *texts, minItems: 2, maxItems: 2}
      side: *count
      m: {<<: *grid, items: {type: integer, minimum: 2}}
      ridge: *positives
      passes: *counts
      a: *positives
      ab: {<<: *grid, items: *step_factor}
      tie_factor: *factor
  evidence:
    <<: *section
    properties:
      cells:
        <<: *grid
        items: {<<: *section, properties: {<<: [*model, *steps]}, required: [lambda1, lambda2, a, b]}
      heron:  # a published cell, with a b < 2 at its b = 1.9
        <<: *section
        properties:
          m: {type: integer, enum: [5, 10, 20, 50, 100]}
          n: {type: integer, enum: [2, 3, 5, 10, 20, 50]}
          a: {<<: *grid, items: {<<: *positive, maximum: 1.05}}
  comparison:
    <<: *section
    properties:
      iterations: *count
      budget_shares: {type: object, additionalProperties: *positive}
      trials: *count
      instances: {<<: *section, properties: {tuning: *count, judging: *count}}
      floor: *positive
      batch: {type: array, items: *text}
      problems:
        type: object
        additionalProperties:  # a user's own: its function says what it takes
          type: [object, "null"]
          additionalProperties: {type: [number, boolean, string]}
        properties:
          heron: {<<: *problem, properties: {label: *text, m: *count, n: *count}}
          hinge:
            <<: *problem
            properties:
              {label: *text, samples: *count, features: *count, equations: *count, ridge: *positive}
          sparse:
            <<: *problem
            properties: {label: *text, rows: *count, columns: *count, nonzeros: *count}
          inpainting:
            <<: *problem
            properties:
              label: *text
              image: *text
              side: {type: integer, minimum: 16, maximum: 128, multipleOf: 16}
              lambda1: *weight
              lambda2: *positive
          nemirovski: {<<: *problem, properties: {label: *text, n: *count, links: *count}}
          phillips:
            <<: *problem
            properties: {label: *text, n: {<<: *count, multipleOf: 4}, rows: *count}
          collinear: &regression
            <<: *problem
            properties: {label: *text, rows: *count, features: *count, redundancy: *count}
          logistic: *regression
          polyhedron: {<<: *problem, properties: {label: *text, rows: *count, columns: *count}}
      methods:
        type: object
        additionalProperties:
          <<: *section
          type: [object, "null"]
          properties:
            label: *text
            method: *text  # one that ships, if the entry has another name
            file: *text  # or a user's own
            yardstick: {type: boolean}
            options: &options
              type: object
              additionalProperties:
                <<: *section
                type: [object, number, boolean, string]
                properties: {from: *positive, to: *positive, over: *text}
                required: [from, to]
            envelope: {<<: *options, type: [object, "null"]}
  photographs: {<<: *section, properties: {images: *texts, crop: *crop, hole: *count}}
