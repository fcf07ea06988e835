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
    limits: [383.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(b) IPGM, 16.3671 dB']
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
    limits: [383.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(c) FISTA, 15.9228 dB']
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
    limits: [383.5, -0.5]
    autoscaled: true
    ticks: []
  series: []
  heat_maps: []
- texts: ['(d) PGM, 15.0745 dB']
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
    limits: [383.5, -0.5]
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
    limits: [14.3143, 16.6434]
    autoscaled: false
    ticks: []
  series:
  - label: ''
    look: '#0072b2 - o'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [16.1131, 16.4828, 16.4246, 16.3992, 16.3817, 16.3671]
  - label: ''
    look: '#d55e00 -- s'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [10.6207, 15.8533, 15.9471, 15.9297, 15.9238, 15.9228]
  - label: ''
    look: '#009e73 -. ^'
    points: 6
    x: [0.1, 0.01, 0.001, 0.0001, 1.0e-05, 1.0e-06]
    y: [14.4749, 14.7773, 15.0935, 15.096, 15.0748, 15.0745]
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
    limits: [-0.399174, 17.3249]
    autoscaled: true
    ticks: []
  series:
  - label: ''
    look: '#0072b2 - o'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [4.64872, 12.4335, 15.7129, 16.2361, 16.404, 16.4709, 16.5003, 16.5133, 16.5183, 16.5192]
  - label: ''
    look: '#d55e00 -- s'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [0.406464, 3.89295, 12.5849, 15.4588, 15.8642, 15.9219, 15.9274, 15.9362, 15.9433, 15.9488]
  - label: ''
    look: '#009e73 -. ^'
    points: 50
    x: [1.0, 4.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40.5, 46.5, 50.0]
    y: [0.449342, 4.94495, 12.3889, 14.7794, 15.0294, 15.0828, 15.0998, 15.1047, 15.1057, 15.1055]
  heat_maps: []
photographs:
- shape: [384, 512, 3]
  averages: {brightness: 32.4339, top half: 29.3903, left half: 32.9464, roughness: 39.6063, red: 48.0549, green: 26.3332, blue: 22.9137}
- shape: [384, 512, 3]
  averages: {brightness: 80.6416, top half: 72.909, left half: 81.6626, roughness: 5.53782, red: 119.927, green: 65.4916, blue: 56.5067}
- shape: [384, 512, 3]
  averages: {brightness: 79.0775, top half: 71.3001, left half: 80.1005, roughness: 2.99193, red: 118.282, green: 63.9104, blue: 55.0397}
- shape: [384, 512, 3]
  averages: {brightness: 77.2504, top half: 69.4436, left half: 78.2726, roughness: 2.37325, red: 116.412, green: 62.0543, blue: 53.285}
