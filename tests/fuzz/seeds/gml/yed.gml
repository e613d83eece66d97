graph [ directed 1 node [ id 0 ] node [ id 1 isGroup 1 ] edge [ source 0 target 1 weight NP.FLOAT64(2) graphics [ sourceArrow "delta" targetArrow "t_shape" ] ] ]
