# Numbered as in Skoog and Ciecka (2007). Each entry is a list of lines of LaTeX.
linear:
  - q_{x,s}^{(j)} = q_{x,s}^{\prime(j)} \; \Big[ \, 1 - 0.5 \; \sum_{k \neq j} \, q_{x,s}^{(k)} \, \Big]
constant_force:
  - 1 - q_{x,s}^{\prime(j)} = \left( {}_{1}p_{x,s} \right)^{q_{x,s}^{(j)} / (1 - {}_{1}p_{x,s})}
1:
  - '{}_{1}p_{x,s} = 1 - \left( q_{x,s}^{(1)} + q_{x,s}^{(2)} + q_{x,s}^{(3)} + q_{x,s}^{(4)} \right)'
2:
  - '{}_{i+1}p_{x,s} = {}_{i}p_{x,s} \left[ 1 - \left( q_{x+i,s+i}^{(1)} + q_{x+i,s+i}^{(2)} + q_{x+i,s+i}^{(3)} + q_{x+i,s+i}^{(4)} \right) \right]'
3:
  - \mathit{WLE}_{x,s}^{\mathrm{CR}} = \sum_{i=0}^{\omega-x-1} \frac{{}_{i}p_{x,s} + {}_{i+1}p_{x,s}}{2} = \frac{1}{2} + \sum_{i=1}^{\omega-x-1} {}_{i}p_{x,s}
4:
  - p^{\mathrm{CR}}(x,s,0.5) = 1 - {}_{1}p_{x,s}
  - p^{\mathrm{CR}}(x,s,y) = {}_{y-0.5}p_{x,s} - {}_{y+0.5}p_{x,s}, \quad y = 1.5,\, 2.5,\, \ldots,\, \omega - x - 0.5
5:
  - \mathit{SD}_{x,s}^{\mathrm{CR}} = \sqrt{\; \sum_{y} \left( y - \mathit{WLE}_{x,s}^{\mathrm{CR}} \right)^{2} \, p^{\mathrm{CR}}(x,s,y)}
6:
  - p^{\mathrm{ID}}(x,a,0) = 0
  - p^{\mathrm{ID}}(x,a,0.5) = {}^{a}p_{x}^{d} + {}^{a}p_{x}^{i} \, p^{\mathrm{ID}}(x+1,i,0)
  - p^{\mathrm{ID}}(x,i,0) = {}^{i}p_{x}^{d} + {}^{i}p_{x}^{i} \, p^{\mathrm{ID}}(x+1,i,0)
  - p^{\mathrm{ID}}(x,a,y) = {}^{a}p_{x}^{a} \, p^{\mathrm{ID}}(x+1,a,y-1) + {}^{a}p_{x}^{i} \, p^{\mathrm{ID}}(x+1,i,y-0.5)
  - p^{\mathrm{ID}}(x,i,y) = {}^{i}p_{x}^{a} \, p^{\mathrm{ID}}(x+1,a,y-0.5) + {}^{i}p_{x}^{i} \, p^{\mathrm{ID}}(x+1,i,y)
7:
  - \mathit{WLE}_{x,s}^{\mathrm{ID}} = \sum_{y=0.5}^{\mathit{TA}-x-0.5} y \, p^{\mathrm{ID}}(x,a,y)
8:
  - \mathit{SD}_{x,s}^{\mathrm{ID}} = \sqrt{\; \sum_{y} \left( y - \mathit{WLE}_{x,s}^{\mathrm{ID}} \right)^{2} \, p^{\mathrm{ID}}(x,a,y)}
9:
  - (1-\alpha)(1-\beta)\,A + (1-\alpha)\,\beta\,B + \alpha\,(1-\beta)\,C + \alpha\,\beta\,D
