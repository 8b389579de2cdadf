# Numbered as in Skoog and Ciecka (2007). Each entry is a list of lines of LaTeX.
# src/worklife/documents/pdfs/equations.py lists the few commands that can be set.
linear:
  - q_{x,s}^{(j)} = q'{}_{x,s}^{(j)} \, \Big[ 1 - 0.5 \sum_{h \neq j} q_{x,s}^{(h)} \Big]
constant_force:
  - 1 - q'{}_{x,s}^{(j)} = ( {}_{1}p_{x,s} )^{r}, \quad r = q_{x,s}^{(j)} \, / \, (1 - {}_{1}p_{x,s})
1:
  - '{}_{1}p_{x,s} = 1 - ( q_{x,s}^{(1)} + q_{x,s}^{(2)} + q_{x,s}^{(3)} + q_{x,s}^{(4)} )'
2:
  - '{}_{i+1}p_{x,s} = {}_{i}p_{x,s} \, [ 1 - ( q_{x+i,s+i}^{(1)} + q_{x+i,s+i}^{(2)} + q_{x+i,s+i}^{(3)} + q_{x+i,s+i}^{(4)} ) ]'
3:
  - \mathit{WLE}_{x,s}^{\mathrm{CR}} = \sum_{i=0}^{\omega-x-1} 0.5 \, ( {}_{i}p_{x,s} + {}_{i+1}p_{x,s} ) = 0.5 + \sum_{i=1}^{\omega-x-1} {}_{i}p_{x,s}
4:
  - p^{\mathrm{CR}}(x,s,0.5) = 1 - {}_{1}p_{x,s}
  - p^{\mathrm{CR}}(x,s,y) = {}_{y-0.5}p_{x,s} - {}_{y+0.5}p_{x,s}, \quad y = 1.5, 2.5, \ldots, \omega - x - 0.5
5:
  - \mathit{SD}_{x,s}^{\mathrm{CR}} = \Big[ \sum_{y} ( y - \mathit{WLE}_{x,s}^{\mathrm{CR}} )^{2} \, p^{\mathrm{CR}}(x,s,y) \Big]^{1/2}
6:
  - p^{\mathrm{ID}}(x,a,0) = 0
  - p^{\mathrm{ID}}(x,a,0.5) = {}^{a}p_{x}^{d} + {}^{a}p_{x}^{i} \, p^{\mathrm{ID}}(x+1,i,0)
  - p^{\mathrm{ID}}(x,i,0) = {}^{i}p_{x}^{d} + {}^{i}p_{x}^{i} \, p^{\mathrm{ID}}(x+1,i,0)
  - p^{\mathrm{ID}}(x,a,y) = {}^{a}p_{x}^{a} \, p^{\mathrm{ID}}(x+1,a,y-1) + {}^{a}p_{x}^{i} \, p^{\mathrm{ID}}(x+1,i,y-0.5)
  - p^{\mathrm{ID}}(x,i,y) = {}^{i}p_{x}^{a} \, p^{\mathrm{ID}}(x+1,a,y-0.5) + {}^{i}p_{x}^{i} \, p^{\mathrm{ID}}(x+1,i,y)
7:
  - \mathit{WLE}_{x,s}^{\mathrm{ID}} = \sum_{y=0.5}^{\mathit{TA}-x-0.5} y \, p^{\mathrm{ID}}(x,a,y)
8:
  - \mathit{SD}_{x,s}^{\mathrm{ID}} = \Big[ \sum_{y} ( y - \mathit{WLE}_{x,s}^{\mathrm{ID}} )^{2} \, p^{\mathrm{ID}}(x,a,y) \Big]^{1/2}
9:
  - (1-\alpha)(1-\beta)\,A + (1-\alpha)\,\beta\,B + \alpha\,(1-\beta)\,C + \alpha\,\beta\,D
