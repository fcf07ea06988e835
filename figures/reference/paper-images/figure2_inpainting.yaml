texts: []
legend: ['IPGM: #0072b2 - o', 'FISTA: #d55e00 -- s', 'PGM: #009e73 -. ^']
panels:
- texts: [(a) Masked]
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [-0.5, 511.5]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: true
    limits: [511.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(b) IPGM, 18.3948 dB']
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [-0.5, 511.5]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: true
    limits: [511.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(c) FISTA, 18.1015 dB']
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [-0.5, 511.5]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: true
    limits: [511.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(d) PGM, 17.2292 dB']
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [-0.5, 511.5]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: true
    limits: [511.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: [(e) On reaching a tolerance]
  legend: []
  x:
    label: Tolerance
    scale: log
    reversed: true
    limits: [0.177828, 5.62341e-07]
    autoscaled: true
    ticks: []
  y:
    label: ISNR (dB)
    scale: linear
    reversed: false
    limits: [16.0671, 18.6799]
    autoscaled: false
    ticks: []
  series:
  - label: ''
    look: '#0072b2 - o'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [18.0912, 18.4997, 18.4424, 18.4192, 18.4046, 18.3948]
  - label: ''
    look: '#d55e00 -- s'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [14.3841, 18.0976, 18.1184, 18.1183, 18.107, 18.1015]
  - label: ''
    look: '#009e73 -. ^'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [16.2473, 17.035, 17.2013, 17.2277, 17.2298, 17.2292]
  heat_maps: []
- texts: [(f) The first iterations]
  legend: []
  x:
    label: Iteration
    scale: linear
    reversed: false
    limits: [-1.45, 52.45]
    autoscaled: true
    ticks: []
  y:
    label: ISNR (dB)
    scale: linear
    reversed: false
    limits: [-0.735564, 19.4739]
    autoscaled: true
    ticks: []
  series:
  - label: ''
    look: '#0072b2 - o'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [5.69457, 14.6213, 17.9007, 18.3251, 18.4623, 18.5178, 18.542, 18.5521, 18.555, 18.5549]
  - label: ''
    look: '#d55e00 -- s'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [0.362287, 3.84874, 14.1964, 17.2318, 17.9793, 18.11, 18.1054, 18.1104, 18.1215, 18.128]
  - label: ''
    look: '#009e73 -. ^'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [0.183046, 5.08918, 14.5337, 17.0339, 17.1784, 17.2094, 17.2202, 17.2245, 17.2266, 17.2274]
  heat_maps: []
photographs:
- shape: [512, 512, 3]
  averages: {brightness: 51.2222, top half: 53.5895, left half: 46.5657, roughness: 62.3695, red: 72.0074, green: 39.5718, blue: 42.0874}
- shape: [512, 512, 3]
  averages: {brightness: 127.069, top half: 133.119, left half: 115.119, roughness: 6.72477, red: 179.396, green: 97.7289, blue: 104.082}
- shape: [512, 512, 3]
  averages: {brightness: 125.612, top half: 131.616, left half: 113.762, roughness: 2.6359, red: 177.794, green: 96.2964, blue: 102.747}
- shape: [512, 512, 3]
  averages: {brightness: 123.839, top half: 129.784, left half: 112.08, roughness: 1.75888, red: 175.98, green: 94.5273, blue: 101.01}
