# About two hours. It checks the four headline figures of a
# data sheet: TTFF, accuracy, sensitivity and reacquisition.
# It needs a bench with an attenuator and a power switch.
# The levels suit a bench that gives about 47 dB-Hz at 0 dB.
# The limits are a starting point: set yours from the data
# sheet, and from a module known to be good.
plan: 1
name: Data sheet check
# To judge accuracy too, give the antenna's surveyed position,
# and add a limit such as accuracy.cep50 <= 5 m.
# reference: { lat: 12.5, lon: -34.25, altMsl: 15 }
steps:
  - attenuate: 0
  - wait-for-fix: 180
  # Fifteen minutes also load the almanac.
  - dwell: 900
  - reset: { mode: hot, repeat: 10, timeout: 30, pause: 10 }
  - reacquire: { block: 60, repeat: 10, timeout: 30 }
  - sensitivity: { kind: tracking, from: 10, to: 50, step: 2, dwell: 30 }
  - power-cycle: { off: 10, repeat: 10, timeout: 120 }
  # Cold starts come last, because they clear what the receiver has learnt.
  - reset: { mode: cold, repeat: 10, timeout: 180, pause: 30 }
  - sensitivity: { kind: acquisition, from: 10, to: 30, step: 2, repeat: 5, timeout: 120 }
limits:
  - snrTop4 >= 40 dB-Hz
  - availability >= 99.5 %
  - precision.cep50 <= 5 m
  - findings.restart <= 0
  - findings.position-jump <= 0
  - findings.time-step <= 0
  - ttff.hot.median <= 10 s
  - ttff.cold.median <= 50 s
  - ttff.power.max <= 60 s
  - reacquisition.max <= 20 s
  # With levelAtZero in the bench file these can be in dBm,
  # as in sensitivity.trackingLevel <= -150 dBm.
  - sensitivity.tracking >= 26 dB
  - sensitivity.acquisition >= 14 dB
