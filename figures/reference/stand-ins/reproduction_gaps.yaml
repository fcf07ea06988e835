texts: []
legend: []
panels:
- texts: ['Table 1: ISNR', not the paper's image]
  legend: []
  x:
    label: $\lambda_1$
    scale: linear
    reversed: false
    limits: [-0.5, 11.5]
    autoscaled: true
    ticks: [$0.1$, $0.7$, $2$]
  y:
    label: $\lambda_2$
    scale: linear
    reversed: true
    limits: [7.5, -0.5]
    autoscaled: true
    ticks: ['$10^{-8}$', $0.005$, $0.1$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 0
    x: []
    y: []
  heat_maps:
  - look: RdBu_r (8, 12)
    limits: [-1.0, 1.0]
    values: [null, null, null, null, null, null, null, null, null, null]
- texts: ['Table 2: ISNR', not the paper's image]
  legend: []
  x:
    label: $a$
    scale: linear
    reversed: false
    limits: [-0.5, 12.5]
    autoscaled: true
    ticks: [$0.8$, $1.4$, $2$]
  y:
    label: $b$
    scale: linear
    reversed: true
    limits: [15.5, -0.5]
    autoscaled: true
    ticks: [$0.5$, $1.3$, $2$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 0
    x: []
    y: []
  heat_maps:
  - look: RdBu_r (16, 13)
    limits: [-1.0, 1.0]
    values: [null, null, null, null, null, null, null, null, null, null]
- texts: ['Table 3: time, fitted']
  legend: []
  x:
    label: $a$
    scale: linear
    reversed: false
    limits: [-0.5, 9.5]
    autoscaled: true
    ticks: [$0.1$, $0.6$, $1$]
  y:
    label: $b$
    scale: linear
    reversed: true
    limits: [18.5, -0.5]
    autoscaled: true
    ticks: [$0.1$, $1$, $1.9$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 2
    x: [4.0, 4.0]
    y: [13.0, 14.0]
  heat_maps:
  - look: RdBu_r (19, 10)
    limits: [-1.0, 1.0]
    values: [-0.653429, 0.332984, 0.185211, 0.211796, -0.0199324, -0.0853267, -0.219269, -0.208949, -0.213849, -0.640228]
- texts: ['Table 4: iterations']
  legend: []
  x:
    label: $n$
    scale: linear
    reversed: false
    limits: [-0.5, 5.5]
    autoscaled: true
    ticks: [$2$, $10$, $50$]
  y:
    label: $m$
    scale: linear
    reversed: true
    limits: [4.5, -0.5]
    autoscaled: true
    ticks: [$5$, $20$, $100$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 0
    x: []
    y: []
  heat_maps:
  - look: RdBu_r (5, 6)
    limits: [-1.0, 1.0]
    values: [-0.125647, 0.0785368, -0.0514827, -0.047884, 0.0418157, 0.104613, -0.111434, 0.0917503, 0.0448455, 0.160369]
- texts: ['Table 5: time, fitted']
  legend: []
  x:
    label: $a$
    scale: linear
    reversed: false
    limits: [-0.5, 9.5]
    autoscaled: true
    ticks: [$0.1$, $0.6$, $1$]
  y:
    label: $b$
    scale: linear
    reversed: true
    limits: [18.5, -0.5]
    autoscaled: true
    ticks: [$0.1$, $1$, $1.9$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 1
    x: [4.0]
    y: [1.0]
  heat_maps:
  - look: RdBu_r (19, 10)
    limits: [-1.0, 1.0]
    values: [-0.208648, 0.292698, 0.17642, 0.00584473, 0.0152772, 0.0255458, -0.144848, -0.0727649, -0.111024, 0.308724]
- texts: ['Table 6: iterations']
  legend: []
  x:
    label: $n$
    scale: linear
    reversed: false
    limits: [-0.5, 5.5]
    autoscaled: true
    ticks: [$2$, $10$, $50$]
  y:
    label: $m$
    scale: linear
    reversed: true
    limits: [4.5, -0.5]
    autoscaled: true
    ticks: [$5$, $20$, $100$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 0
    x: []
    y: []
  heat_maps:
  - look: RdBu_r (5, 6)
    limits: [-1.0, 1.0]
    values: [-0.197317, 0.00213473, -0.0952689, 0.193454, 0.135846, -0.142521, -0.0343661, -0.0694821, -0.0644319, 0.0315801]
- texts: ['Table 7: ISNR', not the paper's image]
  legend: []
  x:
    label: $\lambda_1$
    scale: linear
    reversed: false
    limits: [-0.5, 8.5]
    autoscaled: true
    ticks: [$0.001$, $0.1$, $0.5$]
  y:
    label: $\lambda_2$
    scale: linear
    reversed: true
    limits: [7.5, -0.5]
    autoscaled: true
    ticks: ['$10^{-8}$', '$10^{-4}$', $0.01$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 0
    x: []
    y: []
  heat_maps:
  - look: RdBu_r (8, 9)
    limits: [-1.0, 1.0]
    values: [null, null, null, null, null, null, null, null, null, null]
- texts: ['Table 8: ISNR', not the paper's image]
  legend: []
  x:
    label: $\lambda_1$
    scale: linear
    reversed: false
    limits: [-0.5, 8.5]
    autoscaled: true
    ticks: [$0.001$, $0.1$, $0.5$]
  y:
    label: $\lambda_2$
    scale: linear
    reversed: true
    limits: [7.5, -0.5]
    autoscaled: true
    ticks: ['$10^{-8}$', '$10^{-4}$', $0.01$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 0
    x: []
    y: []
  heat_maps:
  - look: RdBu_r (8, 9)
    limits: [-1.0, 1.0]
    values: [null, null, null, null, null, null, null, null, null, null]
- texts: ['Table 9: ISNR', not the paper's image]
  legend: []
  x:
    label: $\gamma$
    scale: linear
    reversed: false
    limits: [-0.5, 9.5]
    autoscaled: true
    ticks: [$1$, $1.5$, $1.9$]
  y:
    label: $\lambda_2$
    scale: linear
    reversed: true
    limits: [7.5, -0.5]
    autoscaled: true
    ticks: ['$10^{-8}$', '$10^{-4}$', $0.01$]
  series:
  - label: ''
    look: '#ffffff x'
    points: 0
    x: []
    y: []
  heat_maps:
  - look: RdBu_r (8, 10)
    limits: [-1.0, 1.0]
    values: [null, null, null, null, null, null, null, null, null, null]
- texts: []
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [0.0, 1.0]
    autoscaled: false
    ticks: []
  y:
    label: Reproduced less published, in tolerances
    scale: linear
    reversed: false
    limits: [-1.0, 1.0]
    autoscaled: false
    ticks: []
  series: []
  heat_maps: []
photographs: []
