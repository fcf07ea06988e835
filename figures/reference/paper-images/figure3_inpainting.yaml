texts: []
legend: ['IPGM: #0072b2 - o', 'FISTA: #d55e00 -- s', 'PGM: #009e73 -. ^']
panels:
- texts: [(a) Masked]
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [-0.5, 479.5]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: true
    limits: [639.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(b) IPGM, 17.9249 dB']
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [-0.5, 479.5]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: true
    limits: [639.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(c) FISTA, 17.8207 dB']
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [-0.5, 479.5]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: true
    limits: [639.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(d) PGM, 17.3187 dB']
  legend: []
  x:
    label: ''
    scale: linear
    reversed: false
    limits: [-0.5, 479.5]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: true
    limits: [639.5, -0.5]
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
    limits: [15.5923, 18.226]
    autoscaled: false
    ticks: []
  series:
  - label: ''
    look: '#0072b2 - o'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [17.9944, 18.0444, 17.9769, 17.9505, 17.9352, 17.9249]
  - label: ''
    look: '#d55e00 -- s'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [15.7739, 17.8433, 17.8241, 17.8236, 17.8205, 17.8207]
  - label: ''
    look: '#009e73 -. ^'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [16.8969, 17.2808, 17.3386, 17.3336, 17.3202, 17.3187]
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
    limits: [-1.08536, 19.0428]
    autoscaled: true
    ticks: []
  series:
  - label: ''
    look: '#0072b2 - o'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [5.50592, 14.3911, 17.7862, 18.0484, 18.1111, 18.1263, 18.1264, 18.1212, 18.1144, 18.1102]
  - label: ''
    look: '#d55e00 -- s'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [0.303072, 3.29149, 13.5242, 16.5485, 17.6189, 17.8322, 17.8189, 17.8233, 17.8229, 17.8202]
  - label: ''
    look: '#009e73 -. ^'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [-0.170445, 4.08634, 13.7367, 17.1423, 17.3082, 17.3359, 17.3417, 17.3417, 17.3398, 17.3385]
  heat_maps: []
photographs:
- shape: [640, 480, 3]
  averages: {brightness: 56.9388, top half: 60.3529, left half: 54.8704, roughness: 69.04, red: 42.5246, green: 59.8781, blue: 68.4137}
- shape: [640, 480, 3]
  averages: {brightness: 141.665, top half: 150.52, left half: 135.888, roughness: 7.0554, red: 105.281, green: 149.084, blue: 170.63}
- shape: [640, 480, 3]
  averages: {brightness: 140.068, top half: 148.818, left half: 134.316, roughness: 3.89789, red: 103.765, green: 147.499, blue: 168.94}
- shape: [640, 480, 3]
  averages: {brightness: 138.262, top half: 146.918, left half: 132.534, roughness: 2.81365, red: 102.02, green: 145.688, blue: 167.078}
