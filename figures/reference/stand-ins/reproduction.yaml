texts: []
legend: ['agrees: #0072b2 o', 'differs: #d55e00 x', 'not comparable: #999999 s']
panels:
- texts: [(a) ISNR (dB)]
  legend: []
  x:
    label: Published
    scale: linear
    reversed: false
    limits: [-0.776591, 19.352]
    autoscaled: true
    ticks: []
  y:
    label: Reproduced
    scale: linear
    reversed: false
    limits: [-0.776591, 19.352]
    autoscaled: true
    ticks: []
  series:
  - label: ''
    look: '#000000 -'
    points: 2
    x: [0.138347, 18.4371]
    y: [0.138347, 18.4371]
  - label: agrees
    look: '#0072b2 o'
    points: 0
    x: []
    y: []
  - label: differs
    look: '#d55e00 x'
    points: 0
    x: []
    y: []
  - label: not comparable
    look: '#999999 s'
    points: 465
    x: [3.1701, 12.6172, 12.8978, 15.6759, 15.9982, 10.1226, 8.0943, 11.2129, 14.7514, 17.4031]
    y: [2.68109, 11.7527, 12.1694, 14.5155, 14.5367, 9.94152, 8.16968, 10.8397, 13.7573, 13.4007]
  heat_maps: []
- texts: [(b) Heron iterations]
  legend: []
  x:
    label: Published
    scale: log
    reversed: false
    limits: [736.22, 1103410.0]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: log
    reversed: false
    limits: [736.22, 1103410.0]
    autoscaled: true
    ticks: []
  series:
  - label: ''
    look: '#000000 -'
    points: 2
    x: [1026.5, 791382.0]
    y: [1026.5, 791382.0]
  - label: agrees
    look: '#0072b2 o'
    points: 60
    x: [1210.0, 7235.11, 17992.2, 47645.8, 38620.2, 6404.01, 4702.7, 6183.73, 8367.67, 74525.0]
    y: [1149.9, 7274.9, 17970.1, 47765.3, 39318.0, 6319.55, 4979.81, 5971.08, 8298.7, 75485.4]
  - label: differs
    look: '#d55e00 x'
    points: 0
    x: []
    y: []
  - label: not comparable
    look: '#999999 s'
    points: 0
    x: []
    y: []
  heat_maps: []
- texts: [(c) $\|A\|$]
  legend: []
  x:
    label: Published
    scale: log
    reversed: false
    limits: [7.6238, 246971.0]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: log
    reversed: false
    limits: [7.6238, 246971.0]
    autoscaled: true
    ticks: []
  series:
  - label: ''
    look: '#000000 -'
    points: 2
    x: [12.2234, 154037.0]
    y: [12.2234, 154037.0]
  - label: agrees
    look: '#0072b2 o'
    points: 60
    x: [12.7429, 233.323, 947.536, 3089.93, 1742.84, 247.956, 542.188, 1525.94, 4267.63, 153872.0]
    y: [12.2234, 234.068, 942.358, 3095.49, 1752.28, 244.715, 543.174, 1522.68, 4269.15, 154021.0]
  - label: differs
    look: '#d55e00 x'
    points: 0
    x: []
    y: []
  - label: not comparable
    look: '#999999 s'
    points: 0
    x: []
    y: []
  heat_maps: []
- texts: ['(d) Times (s), fitted']
  legend: []
  x:
    label: Published
    scale: linear
    reversed: false
    limits: [0.012615, 0.120085]
    autoscaled: true
    ticks: []
  y:
    label: ''
    scale: linear
    reversed: false
    limits: [0.012615, 0.120085]
    autoscaled: true
    ticks: []
  series:
  - label: ''
    look: '#000000 -'
    points: 2
    x: [0.0175, 0.1152]
    y: [0.0175, 0.1152]
  - label: agrees
    look: '#0072b2 o'
    points: 377
    x: [0.1152, 0.0562234, 0.0330447, 0.0277596, 0.0255596, 0.0540809, 0.0324894, 0.0261043, 0.022387, 0.0188]
    y: [0.0956146, 0.0605445, 0.0341825, 0.0266952, 0.0240587, 0.0575124, 0.0325038, 0.0255188, 0.0217209, 0.0205302]
  - label: differs
    look: '#d55e00 x'
    points: 3
    x: [0.0404, 0.0329, 0.0463]
    y: [0.0249418, 0.0241001, 0.0632735]
  - label: not comparable
    look: '#999999 s'
    points: 0
    x: []
    y: []
  heat_maps: []
photographs: []
