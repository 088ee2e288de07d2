# The paper's step as a law, in either language. The robots agree on their average, which is 4.
#   sbdc bench examples/laws/consensus.yaml --plugin examples/laws/consensus.py
#   sbdc bench examples/laws/consensus.yaml --plugin examples/laws/Consensus.java
task: consensus
expect: consensus
robots: {a: 1, b: 2, c: 3, d: 4, e: 10}
edges: ring
